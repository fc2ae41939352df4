import { gql } from '@apollo/client';
import * as Types from './types';

export type ListQueryVariables = Types.Exact<{ [key: string]: never }>;

export const ListDocument = gql`
  query List {
    plants {
      colour
    }
  }
`;
