// `npm run build:web` checks these against the schema and derives their types.
import { graphql } from "./generated/index.js";

export const Me = graphql(`
  query Me {
    me { username name role { displayName } }
  }
`);

export const CurrentSession = graphql(`
  query CurrentSession {
    currentSession { refreshedAt }
  }
`);

export const Login = graphql(`
  mutation Login($login: String!, $password: String!) {
    login(input: { login: $login, password: $password }) { accessToken refreshToken challenge { token } }
  }
`);

export const CompleteLogin = graphql(`
  mutation CompleteLogin($challenge: String!, $code: String!) {
    completeLogin(challenge: $challenge, answer: { code: $code }) { accessToken refreshToken }
  }
`);

export const RefreshSession = graphql(`
  mutation RefreshSession($refreshToken: String!) {
    refreshSession(refreshToken: $refreshToken) { accessToken refreshToken }
  }
`);

export const RevokeRefreshToken = graphql(`
  mutation RevokeRefreshToken($refreshToken: String!) {
    revokeRefreshToken(refreshToken: $refreshToken)
  }
`);
