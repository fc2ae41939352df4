// Commands read these at start-up, so they are kept apart from the rule and what it imports.
export const DEPRECATION_POLICIES = ['allow', 'warn', 'deny'] as const;

/** Whether using what is deprecated is no finding, a warning or an error. */
export type DeprecationPolicy = (typeof DEPRECATION_POLICIES)[number];
