import { Type } from '@sinclair/typebox';
import { PERMISSIONS } from '../../core/identity';
import { mapped, text } from '../../schema/fields';
import { checkAccountName } from './accounts';

export const PermissionsSchema = Type.Array(Type.String({ title: 'Permission', enum: PERMISSIONS }));

export const accountName = mapped(text, (name, field) => {
  checkAccountName(name, field);
  return name;
});
