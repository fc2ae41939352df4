subgraphs:
  books:
    routing_url: http://localhost:4001/graphql
    schema:
      file: books.graphql
  loans:
    routing_url: http://localhost:4002/graphql
    schema:
      file: loans.graphql
