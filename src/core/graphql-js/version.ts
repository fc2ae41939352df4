import { version, versionInfo } from 'graphql';

// The build makes each module of the library that uses graphql run this first.
if (versionInfo.major < 16 || (versionInfo.major === 16 && versionInfo.minor < 11)) {
  throw new Error(
    `gqlt's library needs graphql 16.11 or later, and this project has ${version}. ` +
      'Upgrade graphql, or use the gqlt command, which brings its own.',
  );
}
