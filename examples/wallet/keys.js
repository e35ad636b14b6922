/* The launcher makes these keys and keeps their secret halves. Nothing public links one to the account. */

import { toHex } from './bytes.js';

const newKey = (session, kind, path) => session.withHandle(kind, ['POST', path], ({ publicKey }) => toHex(publicKey));

export const newSignKey = (session) => newKey(session, 'signKey', '/sign-key');

export const newEncryptKey = (session) => newKey(session, 'encryptKey', '/appendable-data/encrypt-key');
