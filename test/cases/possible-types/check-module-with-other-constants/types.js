export const typePolicies = {};
export const possibleTypes = { Offer: ['Pot'] };
