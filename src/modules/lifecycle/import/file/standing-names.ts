// Tells from a column's name whether it can bar a person. It errs towards saying that it can.
import { plain } from '../../../../infra/tables/header.ts';
import { withoutRemark, type StandingField } from './fields.ts';
import { ACTIVE_WORDS, BARRED_WORDS } from './standing-words.ts';

const WORDS = {
  bar:
    'disabled disable inactive inactivated deactivated deactivate deactivation blocked block ' +
    'suspended suspend suspension deleted delete deletion banned ban locked lock lockout archived ' +
    'removed revoked terminated expired frozen spam barred trashed discarded deprovisioned ' +
    'offboarded blacklisted blocklisted denied deny leaver former retired resigned quarantined ' +
    'prohibit prohibited forbidden dormant nologin blacklist blocklist purged erased anonymized ' +
    'anonymised deceased withdrawn restricted dismissed fired tombstone tombstoned ' +
    'sperre geloscht geloescht ausgetreten supprime supprimee eliminado eliminada verwijderd ' +
    `uitdienst 删除 削除 ${BARRED_WORDS}`,
  allow: `active enabled enable activated approved employed unlocked ${ACTIVE_WORDS}`,
  status:
    'status standing lifecycle statut etat zustand situacion situacao статус состояние 状态 状態 ステータス 상태 الحالة وضعیت',
  end:
    'expires expiry expiration expire termination leaving offboarding austritt austrittsdatum ' +
    'ablaufdatum vertragsende cessazione demissao desligamento увольнения',
  // These four mean too many things to count beside a word that is not in these lists.
  mildBar: 'closed left cancelled canceled void paused hold del baja',
  mildAllow: 'live allowed allow permitted can may valid gultig befristet authorized authorised',
  mildEnd:
    'end ends ended exit leave term separation quit sortie fin einddatum slutdatum sluttdato slutdato',
  state: 'state stat sts estado stato stan stav tila durum',
  until: 'until till til through thru to bis hasta',
  from: 'from after ab',
  not: 'not non no never nicht',
  time: 'at on date time timestamp datetime dt ts utc since am seit datum fecha le дата 日期 日',
  detail: 'reason by note notes comment message description grund',
  password: 'password passwords pwd passwort kennwort',
  otherSubject:
    'mfa 2fa 2sv otp totp factor multifactor passkey email mail mailbox phone sms newsletter ' +
    'marketing notification notifications alerts marital familienstand civil token key secret ' +
    'count attempts changed change updated modified invitation invite last directory sync synced ' +
    'synchronized license licence passport visa card billing payment tax loyalty vip veteran ' +
    'citizenship residency consent emoji address',
  filler:
    'is has was been be of the for account accounts acct user usr login logon log sign signin in ' +
    'out access flag flg ind yn code id member membership employee employment emp staff worker ' +
    'person company record current currently contract soft permanently temporarily ns konto benutzer ist ' +
    'compte cuenta usuario contrat contrato konta de du di 是否 账号 账户 用户 アカウント フラグ 계정 여부 app raw meta data metadata profile attributes custom fields ' +
    'properties public private credential credentials',
};
type Kind = keyof typeof WORDS;

const KINDS = new Map(
  Object.entries(WORDS).flatMap(([kind, words]) =>
    words.split(' ').map((word) => [plain(word), kind as Kind] as const),
  ),
);
const LONGEST_FIRST = [...KINDS.keys()].sort((first, second) => second.length - first.length);
const STEMS =
  /suspen[ds]|disabl|deaktiv|d?e[as]a?ctiv|inactiv|banned|blocked|locked|terminat|delet|expir|status|sperr|revok|austritt|kundigung|datededepart|blokow|blokov|blokk|блокир|禁用|停用|离职|状态|無効|退職/;

const BARS_FOR_A_CAUSE =
  /^(is|account|user)?(banned|suspended|locked|(blocked|disabled|deactivated|deleted)(by|after|due))/;

const WHOLE_NAMES: Partial<Record<string, StandingField | null>> = {
  useraccountcontrol: 'account_control',
  msdsuseraccountcontrolcomputed: 'account_control',
  uac: 'account_control',
  accountcontrol: 'account_control',
  sambaacctflags: 'status',
  hasaccess: 'active',
  current: 'active',
  iscurrent: 'active',
  notafter: 'expires_at',
  pwdendtime: 'expires_at',
  lastday: 'expires_at',
  lastworkingday: 'expires_at',
  lastdayofwork: 'expires_at',
  lastdayworked: 'expires_at',
  // ASP.NET Identity sets it for everyone who could be locked out.
  lockoutenabled: null,
};

export interface StandingName {
  /** `unclear` looks like a status, but what its values mean cannot be told from the name. */
  field: StandingField | 'unclear';
  /** `detail` only explains another column, if there is one. `state` may be a place or the like. */
  doubt?: 'detail' | 'state';
  /** For `active`: a date says yes. */
  takesDates?: boolean;
  /** For `unclear`: the answer that bars nobody, whatever the column means. */
  harmless?: boolean;
}

export function standingNamed(header: string): StandingName | undefined {
  const name = withoutRemark(header).slice(0, 200);
  const whole = Object.entries(WHOLE_NAMES).find(([known]) => known === plain(name))?.[1];
  if (whole !== undefined) return whole ? { field: whole } : undefined;
  const words = wordsIn(name);
  const kinds = new Set(words.map((word) => KINDS.get(word)));
  const has = (...wanted: Kind[]): boolean => wanted.some((kind) => kinds.has(kind));
  const isAllKnown = !kinds.has(undefined);
  const bar = has('bar') || (isAllKnown && has('mildBar'));
  const allow = has('allow') || (isAllKnown && has('mildAllow'));
  const end = has('end') || (isAllKnown && has('mildEnd'));

  // "Blocked after failed attempts" has a subject of its own, but still bars.
  if (has('otherSubject') && !BARS_FOR_A_CAUSE.test(words.join(''))) return undefined;
  if (has('password') && (!bar || words.includes('expired'))) return undefined;
  if (!bar && !allow && !end && !has('status')) {
    // Any of its bits may bar a person.
    if (/^((account|user) )?flags$/.test(words.join(' ')))
      return { field: 'unclear', harmless: false };
    if (words.join() === 'access') return { field: 'status', doubt: 'state' };
    if (isAllKnown && has('state'))
      return { field: 'status', doubt: words.length === 1 ? 'state' : undefined };
    return STEMS.test(plain(name)) ? { field: 'unclear' } : undefined;
  }
  if (has('detail')) return { field: 'unclear', doubt: 'detail' };
  if (!isAllKnown || has('otherSubject') || (bar && allow))
    return { field: 'unclear', harmless: bar === allow || has('not') ? undefined : allow };
  if (has('not'))
    return { field: end ? 'unclear' : bar ? 'active' : allow ? 'disabled' : 'unclear' };
  if (bar) return { field: end || has('until') ? 'disabled_until' : 'disabled' };
  if (end || (allow && has('until'))) return { field: 'expires_at' };
  if (allow && has('from')) return { field: 'disabled_until' };
  if (allow) return { field: 'active', takesDates: has('time') };
  return has('time') ? { field: 'unclear', doubt: 'detail' } : { field: 'status' };
}

export function wordsIn(name: string): string[] {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .map(plain)
    .filter((word) => !/^\d*$/.test(word))
    .join(' ')
    .replace(/\be mail\b/, 'email')
    .replace('uit dienst', 'uitdienst')
    .split(' ')
    .flatMap((word) => (KINDS.has(word) ? word : (partsOf(word) ?? word)));
}

/** "isdeleted" and "Kontosperre" are words written as one. */
function partsOf(word: string, most = 4): string[] | undefined {
  if (word === '') return [];
  if (most === 0) return undefined;
  for (const part of LONGEST_FIRST) {
    const rest = word.startsWith(part) ? partsOf(word.slice(part.length), most - 1) : undefined;
    if (rest) return [part, ...rest];
  }
  return undefined;
}
