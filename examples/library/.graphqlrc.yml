schema: schema.graphql
documents: src
