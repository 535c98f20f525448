// Keeps one stage for each group, and calls only those whose result can have changed.
import { PersistentHashMap, type PersistentMap } from '../persistent/index.js';
import { ABSENT, forEachDifference } from '../persistent/structure.js';

/** The stage of one group, of whose members an `A` is kept. */
export interface GroupView<S, A, R> {
  resultOf(members: A, state: S): R;
  /** Whether the last result came from more of the state than the group's members. */
  readsState(): boolean;
}

export class GroupResults<S, G, A extends object, R> {
  private groups: PersistentMap<G, A> = PersistentHashMap.empty();
  private views = PersistentHashMap.empty<G, GroupView<S, A, R>>();
  private readers = PersistentHashMap.empty<G, true>();
  private results = PersistentHashMap.empty<G, R>();

  constructor(private readonly newView: () => GroupView<S, A, R>) {}

  /** Whether the last results came from more of the state than the groups. */
  get readsState(): boolean {
    return this.readers.size > 0;
  }

  of(groups: PersistentMap<G, A>, state: S): PersistentHashMap<G, R> {
    if (groups === this.groups && !this.readsState) return this.results;
    // The fields are written only at the end, once no stage has thrown.
    const views = this.views.toBuilder();
    const readers = this.readers.toBuilder();
    const results = this.results.toBuilder();

    const refresh = (group: G, members: A): void => {
      const view = views.get(group) ?? this.newView();
      results.set(group, view.resultOf(members, state));
      views.set(group, view);
      readers.write(group, view.readsState() || ABSENT);
    };
    forEachDifference(this.groups, groups, 'values', (group, _, members) => {
      if (members !== ABSENT) refresh(group, members);
      else for (const builder of [views, readers, results]) builder.remove(group);
    });
    this.readers.forEach((_, group) => {
      const members = groups.get(group);
      if (members && members === this.groups.get(group)) refresh(group, members);
    });

    this.groups = groups;
    this.views = views.build();
    this.readers = readers.build();
    return (this.results = results.build());
  }
}
