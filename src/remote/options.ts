/** How to talk to the endpoints that sources name. */
export interface HttpOptions {
  /** Sent to the endpoint, and to no other origin. */
  headers?: Readonly<Record<string, string>>;
}
