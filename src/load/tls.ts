import { createSecureContext, rootCertificates } from 'node:tls';
import { codeOf, GqltError } from '../core/errors.js';
import type { TlsSettings } from '../remote/endpoint.js';
import type { HttpOptions } from '../remote/options.js';
import { findFile, namedFile } from './files/input-file.js';
import type { Workspace } from './workspace.js';

/** Reads the certificate files that the options name, and checks them before any connection is made. */
export function readTlsSettings(workspace: Workspace, { ca, cert, key, insecure }: HttpOptions): TlsSettings {
  return {
    ...(ca !== undefined && { ca: [...usualRoots(workspace), readPem(workspace, ca, 'CERTIFICATE')] }),
    ...((cert ?? key) !== undefined && readIdentity(workspace, cert, key)),
    ...(insecure && { rejectUnauthorized: false }),
  };
}

/** Node forgets these as soon as it is given a certificate to trust. */
function usualRoots(workspace: Workspace): string[] {
  const extraPath = workspace.env.NODE_EXTRA_CA_CERTS;
  const extra = extraPath ? findFile(workspace, extraPath) : undefined;
  return extra ? [...rootCertificates, extra.readText().text] : [...rootCertificates];
}

function readPem(workspace: Workspace, path: string, kind: 'CERTIFICATE' | 'PRIVATE KEY'): string {
  const file = namedFile(workspace, path).readText();
  if (file.text.includes(`${kind}-----`)) return file.text.replace(/\r\n?/g, '\n');
  throw new GqltError(`${file.label} holds no ${kind.toLowerCase()} in PEM form.`, {
    place: file.place,
    help:
      kind === 'CERTIFICATE'
        ? 'Convert a DER or PKCS #12 file with `openssl x509 -inform der` or `openssl pkcs12`.'
        : 'Name the file with the key in --key.',
  });
}

function readIdentity(workspace: Workspace, certPath?: string, keyPath = certPath): TlsSettings {
  if (certPath === undefined || keyPath === undefined) {
    throw new GqltError('--key needs the certificate that it belongs to.', { help: 'Name it with --cert.' });
  }
  const identity = {
    cert: readPem(workspace, certPath, 'CERTIFICATE'),
    key: readPem(workspace, keyPath, 'PRIVATE KEY'),
  };
  if (/-----BEGIN ENCRYPTED|^Proc-Type: 4,ENCRYPTED/m.test(identity.key)) {
    throw new GqltError(`The key in ${keyPath} is protected by a passphrase.`, {
      help: `Pass it decrypted, as in \`--key <(openssl pkey -in ${keyPath})\`.`,
    });
  }
  try {
    createSecureContext(identity);
    return identity;
  } catch (cause) {
    const message = codeOf(cause)?.includes('MISMATCH')
      ? `The key in ${keyPath} does not belong to the certificate in ${certPath}.`
      : `The certificate in ${certPath} or the key in ${keyPath} is damaged.`;
    throw new GqltError(message, { help: 'Check the files that --cert and --key name.', cause });
  }
}
