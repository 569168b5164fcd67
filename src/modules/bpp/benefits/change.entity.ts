import { importReference } from '../../../platform/import/import.entity';
import { Stored, StoredIn, ViewOf } from '../../../platform/model/entity';
import { Exposed } from '../../../platform/model/fields';
import { Listed, One } from '../../../platform/model/relations';
import type { Resolved } from '../../../platform/model/table';
import { flag, instant, json, listOf, nullable, reference } from '../../../platform/model/value-types';
import { commentSummary } from '../comments/comment.values';
import { Employee, OF_AN_EMPLOYEE } from '../personnel/employee.entity';
import { author } from '../personnel/personnel.values';
import { changeSource, type ChangeSource } from '../personnel/sources';
import { insuranceType, type InsuranceType } from './benefits.values';
import { Coverage } from './coverage.entity';
import { Dependent } from './dependent.entity';
import { BenefitHeader } from './header.entity';

const rowIds = json<readonly number[]>();

@StoredIn<BenefitChange>('bpp_benefit_change', {
  description: "One line of an employee's benefit history (screen 751). History is only ever added to.",
  ...OF_AN_EMPLOYEE,
  order: ['changedAt'],
  newestFirst: true,
  unique: [['employeeId', 'changedAt']],
})
export class BenefitChange {
  id!: number;
  @Stored(reference(() => Employee)) employeeId!: number;
  @Stored(instant, "When it was saved. No two of an employee's changes share an instant.") changedAt!: Date;
  @Stored(author, 'The login of who saved it.') changedBy!: string;
  @Stored(changeSource, 'Where it came from.') source!: ChangeSource;
  @Stored(flag, 'Whether the header changed: the asterisk under "Hdr".') headerChanged!: boolean;
  @Stored(flag, 'Whether a dependent changed: "DEP".') dependentsChanged!: boolean;
  @Stored(listOf(insuranceType), 'The coverages that changed.') changedTypes!: readonly InsuranceType[];
  @Stored(nullable(commentSummary)) comment!: string | null;
  @Stored(nullable(reference(() => BenefitChange))) reinstatedId!: number | null;
  @Stored(importReference) importId!: number | null;

  // The rows that stood just after it, so that reading an instant costs the same however long the history is.
  @Stored(nullable(reference(() => BenefitHeader))) headerId!: number | null;
  @Stored(rowIds) coverageIds!: readonly number[];
  @Stored(rowIds) dependentIds!: readonly number[];

  @One(() => Employee, 'Whose benefits changed.', { from: 'employeeId' })
  employee!: Resolved;

  @One(() => BenefitChange, 'The earlier change that it reinstated.', {
    from: 'reinstatedId',
    nullable: true,
  })
  reinstated!: Resolved;

  @Exposed(() => Benefits, 'The benefits as they stood just after this change (screen 757).', {
    resolve: (change) => change,
  })
  benefits!: Resolved;
}

export type Links = Pick<BenefitChange, 'headerId' | 'coverageIds' | 'dependentIds'>;

/** Nothing changes between two changes, so the benefits at any instant are those after the latest before it. */
@ViewOf(BenefitChange, 'What was on file at one instant. Each part carries the time of its own last change.')
export class Benefits {
  id!: number;
  employeeId!: number;
  headerId!: number | null;
  coverageIds!: readonly number[];
  dependentIds!: readonly number[];

  @Exposed(instant.graphType, 'When any part last changed: "LCD".')
  changedAt!: Date;

  @One(() => BenefitHeader, 'The fields around the coverages; null if history holds none yet.', {
    from: 'headerId',
    sharesScope: true,
    nullable: true,
  })
  header!: Resolved;

  @Listed(() => Coverage, 'The latest of each type, stopped ones too, in the order of screen 106.', {
    from: 'coverageIds',
    sharesScope: true,
  })
  coverages!: Resolved;

  @Listed(() => Dependent, 'The dependents, stopped ones too, by number (screen 758).', {
    from: 'dependentIds',
    sharesScope: true,
  })
  dependents!: Resolved;
}
