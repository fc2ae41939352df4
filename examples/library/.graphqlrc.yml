schema: schema.graphql
documents: src
exclude: apollo
