import type { RoleKind, ScopeKind } from '../../platform/access/viewer';
import { key } from '../../platform/model/value-types';

export const FAMIS_INQUIRY = 'famis-inquiry';

export const roles: RoleKind[] = [
  { name: FAMIS_INQUIRY, description: 'Reads purchase documents, vouchers, vendors and accounts.' },
  ...Object.entries({
    purchasing: 'Works on purchase documents, and saves vendors.',
    approver: "Approves a department's purchase documents.",
    receiving: "Records a department's shipments.",
    'central-receiving': 'Records shipments for the campus.',
    payables: 'Works on invoices and vouchers, and saves vendors.',
    receivables: 'Works on customers and their invoices.',
    accounting: 'Works on the ledger, and saves accounts.',
  }).map(([name, description]) => ({ name, description, includes: FAMIS_INQUIRY })),
];

/** The roles that do more than read. */
export const WORKING_ROLES = roles.filter(({ includes }) => includes).map(({ name }) => name);

export const campusCode = key(2, { pattern: /^[A-Z\d]{2}$/, expected: 'two digits or letters, such as 01' });
export const departmentCode = key(20, {
  pattern: /^[^\t\n,*]+$/,
  expected: 'a code of at most 20 characters, with no comma or *',
});

export const campusScope = {
  name: 'campus',
  description: 'The campuses whose FAMIS records the user sees. The first is their own.',
  type: campusCode,
  byDefault: '01',
} satisfies ScopeKind;

export const departmentScope: ScopeKind = {
  name: 'department',
  description: 'The departments whose documents, vouchers and accounts the user sees.',
  type: departmentCode,
};
