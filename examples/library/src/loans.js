import { gql } from '@apollo/client';

export const MY_LOANS = gql`
  query MyLoans {
    me {
      id
      loans {
        id
        dueOn
        item {
          id
          title
        }
      }
    }
  }
`;

export const BORROW = gql`
  mutation Borrow($itemId: ID!) {
    borrow(itemId: $itemId) {
      id
      dueOn
    }
  }
`;
