import type { Relation } from '../model/relations';
import type { Table } from '../model/table';
import { type ObjectMaker, objectMaker } from '../object-maker';
import { type Packed, unpackerOf } from './packing';

/** What one place in a query needs of a table's rows. */
export class Shape {
  readonly properties = new Set<string>(['id']);
  readonly branches: Branch[] = [];
  /** False for a page of which only totals are asked. */
  needsRows = false;
  private maker: ObjectMaker | undefined;

  constructor(readonly table: Table) {}

  /** With no list, every column. */
  needs(properties: readonly string[] = Object.keys(this.table.columns)): void {
    for (const property of properties) if (property in this.table.columns) this.properties.add(property);
  }

  /** From the values of its properties, in their order. Its branches' slots are left empty. */
  rowOf(packed: Packed): Record<string, unknown> {
    this.maker ??= objectMaker([
      ...[...this.properties].map((name, from) => ({
        name,
        from,
        convert: unpackerOf(this.table.column(name)),
      })),
      ...this.branches.map(({ slot }) => ({ name: slot })),
    ]);
    return this.maker(packed.values, packed.take(this.properties.size));
  }
}

/** A relation that a query follows from those rows. */
export interface Branch {
  readonly relation: Relation;
  readonly shape: Shape;
  /** The property under which a row holds what was read along with it. No column can have its name. */
  readonly slot: string;
}

/** What a root field is asked for. */
export interface Expected {
  readonly shape: Shape;
  argsOf(branch: Branch): object;
}
