import { Type } from '@sinclair/typebox';
import { FILTER_TYPES } from '../core/records/appendable';
import { MUTABLE_ACTIONS } from '../core/records/mutable';
import { Base64Schema } from './fields';

export const KeysSchema = Type.Array(Base64Schema);

export const FilterTypeSchema = Type.String({ title: 'FilterType', enum: FILTER_TYPES });

export const ActionsSchema = Type.Array(Type.String({ title: 'MutableAction', enum: MUTABLE_ACTIONS }));
