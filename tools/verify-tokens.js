// Verifies tokens as another service would: with jose's defaults, given only the
// JWKS URL and the issuer. Reads one token a line, and answers each with the
// subject or the error code. The keys stay cached from one line to the next.
import { createInterface } from "node:readline";
import { createRemoteJWKSet, errors, jwtVerify } from "jose";

const [url, issuer] = process.argv.slice(2);
if (url === undefined || issuer === undefined) {
  console.error("Usage: node verify-tokens.js JWKS_URL ISSUER");
  process.exit(2);
}

const keys = createRemoteJWKSet(new URL(url));
for await (const token of createInterface({ input: process.stdin })) {
  try {
    const { payload } = await jwtVerify(token, keys, { issuer });
    console.log(payload.sub);
  } catch (error) {
    if (!(error instanceof errors.JOSEError)) {
      throw error;
    }
    console.log(error.code);
  }
}
