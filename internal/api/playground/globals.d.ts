// The parts of the React and GraphiQL bundles that static/playground.js uses.

type DocumentNode = import("graphql").DocumentNode;

interface GraphQLRequest {
  query: string;
  operationName?: string | null;
  variables?: Record<string, unknown>;
}

interface GraphQLResponse {
  data?: Record<string, { accessToken?: unknown; challenge?: { token?: unknown } | null } | string | number | boolean | null> | null;
  errors?: { message: string }[];
}

interface FetcherOptions {
  headers?: Record<string, string>;
  documentAST?: DocumentNode;
}

/** For a subscription the answer is a stream, which has neither data nor errors. */
type Fetcher = (request: GraphQLRequest, options?: FetcherOptions) => Promise<GraphQLResponse>;

interface GraphiQLProps {
  fetcher: Fetcher;
  defaultTabs: { query: string }[];
  storage: Storage;
  shouldPersistHeaders: boolean;
  inputValueDeprecation: boolean;
}

declare const GraphiQL: {
  (props: GraphiQLProps): unknown;
  GraphQL: typeof import("graphql");
  createFetcher(options: { url: string; subscriptionUrl: string; enableIncrementalDelivery: boolean }): Fetcher;
};

declare const React: {
  createElement<Props>(component: (props: Props) => unknown, props: NoInfer<Props>): object;
};

declare const ReactDOM: {
  createRoot(container: Element): { render(element: object): void };
};
