schema: ../../graph/*.graphqls
documents: src/*.ts
emitLegacyCommonJSImports: false
generates:
  src/generated/:
    preset: client
    presetConfig:
      fragmentMasking: false
    config:
      useTypeImports: true
      enumsAsTypes: true
      strictScalars: true
      scalars:
        DateTime: string
        JSON: unknown
        JSONObject: Record<string, unknown>
        Upload: Blob
        _Any: unknown
