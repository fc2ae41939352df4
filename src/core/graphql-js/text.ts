export { suggestionList } from 'graphql/jsutils/suggestionList.js';
export { isPrintableAsBlockString, printBlockString } from 'graphql/language/blockString.js';
