import {
  type FieldNode,
  type FragmentDefinitionNode,
  getNamedType,
  getNullableType,
  type GraphQLAbstractType,
  type GraphQLField,
  type GraphQLLeafType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLSchema,
  isAbstractType,
  isLeafType,
  isListType,
  isNonNullType,
  type SelectionSetNode,
  TypeNameMetaFieldDef,
} from 'graphql';
import { collectFields, collectSubfields } from 'graphql/execution/collectFields';
import { certain } from '../errors';
import type { Place } from '../model/fields';
import { tableNamed, tableOf } from '../model/table';
import { type Branch, Shape } from '../reading/shape';
import { Outline } from './outline';
import { planOf } from './schema';

/** Fragments can spread to far more fields than a query's text holds. */
const MOST_STEPS = 2000;

/** The fields of a connection, and of its edges, that lead to its rows. */
const TOWARDS_ROWS = ['nodes', 'edges', 'node', 'pageInfo'];

/** What becomes of a field's value. */
export type Completion = { readonly required: boolean } & (
  | { readonly kind: 'leaf'; readonly type: GraphQLLeafType }
  | { readonly kind: 'list'; readonly item: Completion }
  | { readonly kind: 'object'; readonly outline: Outline }
  | { readonly kind: 'abstract'; readonly type: GraphQLAbstractType; outlineFor(name: string): Outline }
);

/** One field of the answer, with its fragments spread and its directives applied. */
export interface Step {
  readonly key: string;
  readonly name: string;
  readonly field: GraphQLField<unknown, unknown>;
  readonly node: FieldNode;
  readonly resolve: GraphQLField<unknown, unknown>['resolve'];
  /** Whether its value is a column of the row, as it is stored. */
  readonly isColumn: boolean;
  readonly completion: Completion;
  /** The same for all the rows at its place. */
  readonly info: Place;
  /** What is needed of the rows of a root field or a relation. */
  readonly shape: Shape | undefined;
  readonly branch: Branch | undefined;
}

/** A query, worked out once for all the requests that agree in the variables of its directives. */
export class Selection {
  readonly steps: readonly Step[];
  readonly byBranch = new Map<Branch, Step>();
  private count = 0;

  /** Throws for what is left to graphql-js: introspection, and a query of too many fields. */
  constructor(
    readonly schema: GraphQLSchema,
    private readonly fragments: Record<string, FragmentDefinitionNode>,
    private readonly variables: Record<string, unknown>,
    selectionSet: SelectionSetNode,
  ) {
    const query = certain(schema.getQueryType() ?? undefined, 'queries');
    this.steps = this.stepsOf(query, collectFields(schema, fragments, variables, query, selectionSet));
  }

  private stepsOf(
    type: GraphQLObjectType,
    fields: Map<string, readonly FieldNode[]>,
    within?: Shape,
  ): Step[] {
    return [...fields].map(([key, nodes]) => {
      const node = certain(nodes[0], 'a field');
      const name = node.name.value;
      const isTypeName = name === TypeNameMetaFieldDef.name;
      const field = isTypeName ? TypeNameMetaFieldDef : type.getFields()[name];
      if (!field || key === '__proto__' || ++this.count > MOST_STEPS) throw new Error(`No plan for ${key}`);

      const slot = `#${this.count}`;
      const { relation, roles } = planOf(field);
      const branch =
        relation && !roles ? { relation, slot, shape: new Shape(tableOf(relation.target())) } : undefined;
      const shape = branch?.shape ?? (type === this.schema.getQueryType() ? shapeOfRoot(field) : undefined);
      if (shape && field.args.some((arg) => arg.name === 'after')) needCursors(shape, node);

      const isRow = within !== undefined && tableNamed(type.name) === within.table;
      if (isRow) noteNeeds(within, field, isTypeName, branch);
      const leadsToRows = within !== undefined && !isRow && TOWARDS_ROWS.includes(name);
      if (leadsToRows) within.needsRows = true;

      const step: Step = {
        key,
        name,
        field,
        node,
        shape,
        branch,
        resolve: isTypeName ? (): string => type.name : field.resolve,
        isColumn: !field.resolve && name in (tableNamed(type.name)?.columns ?? {}),
        info: { path: { prev: undefined, key: slot, typename: undefined } },
        completion: this.completionOf(field.type, nodes, leadsToRows ? within : shape),
      };
      if (branch) this.byBranch.set(branch, step);
      return step;
    });
  }

  private completionOf(declared: GraphQLOutputType, nodes: readonly FieldNode[], shape?: Shape): Completion {
    const [required, type] = [isNonNullType(declared), getNullableType(declared)];
    if (isLeafType(type)) return { kind: 'leaf', required, type };
    if (isListType(type))
      return { kind: 'list', required, item: this.completionOf(type.ofType, nodes, shape) };
    const outlineOf = (object: GraphQLObjectType): Outline => {
      const fields = collectSubfields(this.schema, this.fragments, this.variables, object, nodes);
      return new Outline(this.stepsOf(object, fields, shape));
    };
    if (!isAbstractType(type)) return { kind: 'object', required, outline: outlineOf(type) };

    const known = new Map<string, Outline>();
    const outlineFor = (name: string): Outline => {
      const possible = this.schema.getPossibleTypes(type).find((one) => one.name === name);
      const outline = known.get(name) ?? outlineOf(certain(possible, `a ${type.name}`));
      known.set(name, outline);
      return outline;
    };
    return { kind: 'abstract', required, type, outlineFor };
  }
}

function shapeOfRoot({ type }: GraphQLField<unknown, unknown>): Shape | undefined {
  const table = tableNamed(getNamedType(type).name.replace(/Connection$/, ''));
  return table && new Shape(table);
}

function needCursors(shape: Shape, { arguments: given = [] }: FieldNode): void {
  const { ordering, orderings } = shape.table;
  const others = given.some(({ name }) => name.value === 'orderBy') ? orderings.values() : [];
  for (const { columns } of [ordering, ...others]) shape.needs(columns.map(({ property }) => property));
}

/** A resolver that does not say what it needs gets the whole row. */
function noteNeeds(
  shape: Shape,
  field: GraphQLField<unknown, unknown>,
  isTypeName: boolean,
  branch: Branch | undefined,
): void {
  if (isTypeName) return;
  if (branch) shape.branches.push(branch);
  shape.needs(branch ? [branch.relation.from] : field.resolve ? planOf(field).needs : [field.name]);
}
