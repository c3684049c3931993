// The roles that a user gives to the layers of a drawing or the files of a board.
import { quote, suggest } from '../design/problem';
import { refuse, type ImportOptions } from './imported';

/** `guesses` is by name. A layer that is named without a role keeps its guess if that is copper, and else gets `roles[0]`. */
export function chosenRoles<Role extends string>(
  guesses: Map<string, Role>,
  roles: readonly Role[],
  isCopper: (role: Role) => boolean,
  { layers = [] }: ImportOptions,
): Map<string, Role> {
  const names = [...guesses.keys()];
  const named = (text: string) => names.find((name) => name.toLowerCase() === text.trim().toLowerCase());
  const choices = layers.map((item) => {
    const [, text = item, given] = (named(item) === undefined && /^(.*)=([^=]*)$/.exec(item)) || [];
    const name =
      named(text) ??
      refuse(
        'The layers',
        `There is no layer ${quote(text)}.`,
        suggest(text, names, `The layers are ${names.slice(0, 30).map(quote).join(', ')}.`),
      );
    const role = roles.find((each) => each === given?.trim().toLowerCase());
    if (given !== undefined && !role)
      refuse('The layers', `${quote(given)} is no role.`, `Give one of ${roles.join(', ')}.`);
    return { name, role };
  });
  const isExclusive = choices.some(({ role }) => !role);
  return new Map(
    [...guesses].map(([name, guess]) => {
      const choice = choices.findLast((each) => each.name === name);
      if (choice) return [name, choice.role ?? (isCopper(guess) ? guess : roles[0])];
      return [name, isExclusive && isCopper(guess) ? ('ignore' as Role) : guess];
    }),
  );
}
