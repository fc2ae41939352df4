import { askGit } from '../files/git-store.js';

const USUAL_NAMES = ['main', 'master', 'trunk'];

/** The branches of a repository, here and on its remotes. */
export class Branches {
  readonly #local: string[] = [];
  /** Each with its remote, as in `origin/main`. */
  readonly #remote: string[] = [];
  /** The branch that each remote's `HEAD` stands for. */
  readonly #heads = new Map<string, string>();
  /** `origin` first. */
  readonly #remotes: string[];

  constructor(folder: string) {
    const listed = askGit(folder, [
      'for-each-ref',
      '--format=%(refname) %(symref)',
      'refs/heads',
      'refs/remotes',
    ]);
    for (const line of listed.split('\n')) {
      const [, kind, name, target] =
        /^refs\/(heads|remotes)\/(\S+) (?:refs\/remotes\/(\S+))?/.exec(line) ?? [];
      if (!name) continue;
      if (target) this.#heads.set(name.replace(/\/HEAD$/, ''), target);
      else (kind === 'heads' ? this.#local : this.#remote).push(name);
    }
    const remotes = new Set(this.#remote.map((name) => name.replace(/\/.*/, '')));
    this.#remotes = [...remotes].sort((a, b) => Number(b === 'origin') - Number(a === 'origin'));
  }

  /** A branch by its bare name. A remote's comes first, since that is what others have. */
  find(name: string): string | undefined {
    const remote = this.#remotes.map((each) => `${each}/${name}`).find((each) => this.#remote.includes(each));
    return remote ?? this.#local.find((each) => each === name);
  }

  findDefault(): string | undefined {
    for (const remote of this.#remotes) {
      const usual = USUAL_NAMES.map((name) => `${remote}/${name}`).find((each) =>
        this.#remote.includes(each),
      );
      const branch = this.#heads.get(remote) ?? usual;
      if (branch) return branch;
    }
    const isOnlyBranch = this.#local.length === 1 && this.#remote.length === 0;
    return isOnlyBranch ? this.#local[0] : USUAL_NAMES.find((name) => this.#local.includes(name));
  }
}
