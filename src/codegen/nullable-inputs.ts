// What `--nullable-inputs` means for one variable or input field, in every language.
import type { Input } from './model/types.js';
import type { NullableInputs } from './options.js';

interface Settings {
  readonly nullableInputs: NullableInputs;
}

/** Whether a non-null input may be left out, so that the server's default applies. */
export function mayOmit({ type, defaultText }: Input, { nullableInputs }: Settings): boolean {
  return !type.nullable && defaultText !== undefined && nullableInputs === 'tristate';
}

/** Whether the caller need not give it a value. */
export function mayBeEmpty(input: Input, settings: Settings): boolean {
  return input.type.nullable || mayOmit(input, settings);
}

/** Whether an empty value is left out of the request, instead of being sent as null. */
export function isOmittedWhenEmpty(input: Input, settings: Settings): boolean {
  return settings.nullableInputs !== 'null' && mayBeEmpty(input, settings);
}

/** Whether its type tells absent from null. */
export function isTristate({ type }: Input, { nullableInputs }: Settings): boolean {
  return type.nullable && nullableInputs === 'tristate';
}
