schema: web/schema.graphql
documents: web/src/*.ts
emitLegacyCommonJSImports: false
generates:
  web/src/generated/:
    preset: client
    presetConfig:
      fragmentMasking: false
    config:
      documentMode: string
      useTypeImports: true
      enumsAsTypes: true
      strictScalars: true
      scalars:
        DateTime: string
        JSON: unknown
        JSONObject: Record<string, unknown>
        Upload: Blob
        _Any: unknown
