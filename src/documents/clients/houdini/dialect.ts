import { anyOf, type Dialect } from '../dialect.js';

export const HOUDINI: Dialect = {
  title: 'Houdini',
  client: 'houdini',
  packages: anyOf('[$]houdini(?:/.*)? houdini(?:-svelte|-react)?'),
  // The last four are of earlier releases.
  directives: anyOf(`
    allLists append arguments cache componentField dedupe endpoint includeListID list listID loading mask_disable
    mask_enable optimisticKey paginate parentID plural prepend refetch refetchable required session when when_not with
    blocking blocking_disable load manual_load`),
  ownsDirectives: true,
};

/** Houdini defines `@User_delete` for each type that is the item of a list. */
export const DELETE_DIRECTIVE = /^(\w+)_delete$/;

/** The fragments that Houdini generates for a list, with the list's name. */
export const LIST_FRAGMENT = /^(\w+)_(?:insert|remove|toggle|update|upsert)$/;
