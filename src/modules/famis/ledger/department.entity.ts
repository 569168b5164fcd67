import { ADMIN, ALL, type Viewer } from '../../../platform/access/viewer';
import { codeTable } from '../../../platform/tables/code-table';
import { allOf, type Condition, isInShortList, type Sql } from '../../../platform/database/sql';
import { Stored, StoredIn } from '../../../platform/model/entity';
import { filter } from '../../../platform/model/filter';
import { Many, One, Paged } from '../../../platform/model/relations';
import { isAmong, type Resolved, visibleWith } from '../../../platform/model/table';
import { flag, reference } from '../../../platform/model/value-types';
import type { Records } from '../../../platform/reading/records';
import { campusCode, campusScope, departmentCode, departmentScope, FAMIS_INQUIRY } from '../access';
import { Voucher } from '../payables/voucher.entity';
import { ApprovalStep } from '../purchasing/approval.entity';
import { PurchaseDocument } from '../purchasing/document.entity';
import { Account } from './account.entity';
import { byCampus, Campus, campusReference } from './campus.entity';
import { departmentName, departmentNameKey } from './ledger.values';

const departmentFilter = filter<Department>('DepartmentFilter', (by) => ({
  campus: by(campusCode, 'Of this campus.', (department, code) => department.campusCode.is(code)),
  name: by(departmentName, 'With this in its name, whatever the case or accents.', (department, part) =>
    department.nameKey.contains(part),
  ),
}));

@StoredIn<Department>('famis_department', {
  description:
    'A department of a campus. Everyone on the campus sees its code and name; its records need its scope.',
  roles: [FAMIS_INQUIRY, ADMIN],
  scope: (department, viewer) =>
    viewer.has(ADMIN) ? undefined : viewer.within(campusScope, department.campusCode),
  order: ['code', 'campusCode'],
  filter: () => departmentFilter,
  unique: [['code', 'campusCode']],
  indexes: [['campusCode', 'nameKey']],
})
export class Department {
  id!: number;
  @Stored(campusReference) campusCode!: string;
  @Stored(departmentCode, 'The department code. It is text: 010 is not 10.') code!: string;
  @Stored(departmentName, 'The name of the department.') name!: string;
  @Stored(flag) codeAssigned!: boolean;
  @Stored(departmentNameKey) nameKey!: string;

  @One(() => Campus, 'Its campus.', { from: 'campusCode', to: 'code' })
  campus!: Resolved;

  @Paged(() => PurchaseDocument, 'The documents that name it first.', { to: 'departmentId', nullable: true })
  documents!: Resolved;

  @Paged(() => Voucher, 'Its vouchers.', { to: 'departmentId', nullable: true })
  vouchers!: Resolved;

  @Paged(() => Account, 'Its accounts.', { to: 'departmentId', nullable: true })
  accounts!: Resolved;

  @Many(() => Subdepartment, 'Its parts.', { to: 'departmentId' })
  subdepartments!: Resolved;

  @Many(
    () => ApprovalStep,
    'Who approves its documents, in order. With no steps, one approver of the department is final.',
    { to: 'departmentId' },
  )
  approvalPath!: Resolved;
}

@StoredIn<Subdepartment>('famis_subdepartment', {
  description: 'A part of a department: "S-Dept" on screen 281.',
  roles: [FAMIS_INQUIRY, ADMIN],
  scope: (part, viewer) => visibleWith(Department, part.departmentId, viewer),
  order: ['code'],
  unique: [['departmentId', 'code']],
})
export class Subdepartment {
  id!: number;
  @Stored(reference(() => Department)) departmentId!: number;
  @Stored(departmentCode, 'Unique within its department.') code!: string;
  @Stored(departmentName, 'Its name.') name!: string;

  @One(() => Department, 'Its department.', { from: 'departmentId' })
  department!: Resolved;
}

export const departmentTable = codeTable(Department, {
  fields: ['code', 'name'],
  division: byCampus,
  derive: ({ name }) => ({ nameKey: name }),
});

/** With a viewer's one campus, MariaDB knows that it is one department, and reads its records in order with no sort. */
export function isDepartment(departmentId: Sql, code: string, viewer: Viewer): Sql {
  return isAmong(departmentId, Department, 'id', (department) =>
    allOf(department.code.is(code), viewer.within(campusScope, department.campusCode)),
  );
}

export function inViewersDepartments(departmentId: Sql, viewer: Viewer): Condition {
  if (viewer.covers(departmentScope, ALL)) return undefined;
  const ids = viewer.idsIn(departmentScope);
  if (ids) return isInShortList(departmentId, ids);
  return isAmong(departmentId, Department, 'id', (department) =>
    viewer.within(departmentScope, department.code),
  );
}

export async function departmentIds(records: Records, codes: readonly string[]): Promise<number[] | null> {
  const found = await records.pick(Department, ['id', 'code'], { code: codes });
  const known = new Set(found.map(({ code }) => code));
  return codes.every((code) => known.has(code)) ? found.map(({ id }) => id) : null;
}
