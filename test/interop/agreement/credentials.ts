import * as commands from '../../../src/lib/zwave/command-classes/user-credential/commands';
import { agree, CUT_SHORT } from './agreement';

const [DELETE, ANSWER] = [2, 4];
const PLACE = 'credentialType slot:credentialSlot';
const MODIFIER = 'modifierType modifierNodeId';
const ENTRY = 'entryType slot:entrySlot';

const ifAscii = (text) => (/^[ -~]+$/.test(text) ? text : undefined);
const pin = { also: ({ code }) => ({ pinCode: ifAscii(String.fromCharCode(...code)) }) };
const dataAs = (name) => ({
  also: ({ operation, data }) => ({ [name]: operation === DELETE ? undefined : data && [...data] }),
  stricter: CUT_SHORT,
});
const peerUser = ({ userType, active, credentialRule, expiringMinutes, encoding, name }) => ({
  userType,
  active,
  credentialRule,
  nameEncoding: encoding,
  userName: ifAscii(name),
  expiringTimeoutMinutes: userType === 7 ? expiringMinutes : undefined,
});
const halfACharacter = {
  except: {
    'We drop half a UTF-16 character at the end of a name; the peer refuses it.': (fields) =>
      (fields.user ?? fields).encoding === 2,
  },
};

/** Our columns as the peer's map by type, in which the last of two equal types counts. */
const rows = (types, rowAt) => [...new Map(types.map((type, at) => [type, rowAt(at)]))];

export const credentials = [
  agree(
    commands.UserCapabilitiesReport,
    'users:numberOfSupportedUsers maxNameLength:maxUserNameLength schedules:supportsUserSchedule ' +
      'allUsersChecksum:supportsAllUsersChecksum userChecksum:supportsUserChecksum',
    {
      also({ credentialRules, userTypes, ascii, extendedAscii, utf16 }) {
        const encodings = [0, 1, 2].filter((at) => [ascii, extendedAscii, utf16][at]);
        return {
          supportedCredentialRules: credentialRules.filter((rule) => rule >= 1 && rule <= 3),
          supportedUserTypes: userTypes.filter((type) => [0, 3, 4, 5, 6, 7, 9].includes(type)),
          supportedUserNameEncodings: encodings.length ? encodings : [0, 1, 2],
        };
      },
    },
  ),
  agree(
    commands.CapabilitiesReport,
    'checksum:supportsCredentialChecksum adminCode:supportsAdminCode adminCodeDeactivation:supportsAdminCodeDeactivation',
    {
      also: (fields) => ({
        credentialTypes: rows(fields.types, (at) => ({
          supportsCredentialLearn: fields.learnable[at],
          numberOfCredentialSlots: fields.slots[at],
          minCredentialLength: fields.minLengths[at],
          maxCredentialLength: fields.maxLengths[at],
          maxCredentialHashLength: fields.maxHashLengths[at],
          credentialLearnRecommendedTimeout: fields.learnTimeouts[at] || undefined,
          credentialLearnNumberOfSteps: fields.learnSteps[at] || undefined,
        })),
      }),
      except: {
        'We keep learning times that contradict the learning flag; the peer refuses the report.': (fields) =>
          fields.learnable.some((can, at) => can !== fields.learnTimeouts[at] > 0 || can !== fields.learnSteps[at] > 0),
      },
    },
  ),
  agree(commands.KeyLockerCapabilitiesReport, '', {
    also: ({ types, slots, minLengths, maxLengths }) => ({
      keyLockerCapabilities: rows(types, (at) => ({
        numberOfEntrySlots: slots[at],
        minEntryDataLength: minLengths[at],
        maxEntryDataLength: maxLengths[at],
      })),
    }),
  }),

  agree(commands.UserSet, 'operation:operationType userId', {
    also: ({ operation, user }) => (user && operation !== DELETE ? peerUser(user) : {}),
    ...halfACharacter,
    stricter: CUT_SHORT,
  }),
  agree(commands.UserGet, 'userId'),
  agree(commands.UserReport, `outcome:reportType userId ${MODIFIER}`, {
    also: (fields) => ({ ...peerUser(fields), nextUserId: fields.outcome === ANSWER ? fields.nextUserId : undefined }),
    ...halfACharacter,
  }),

  agree(commands.Set, `operation:operationType userId ${PLACE}`, {
    ...dataAs('credentialData'),
    except: {
      'We read a password that ends in half a UTF-16 character; the peer refuses it.': ({ credentialType, data }) =>
        credentialType === 2 && data?.length % 2,
    },
  }),
  agree(commands.Get, `userId ${PLACE}`),
  agree(commands.Report, `outcome:reportType readBack:credentialReadBack userId ${PLACE} ${MODIFIER}`, {
    also: ({ outcome, readBack, data, nextCredentialType, nextSlot }) => ({
      credentialData: readBack ? [...data] : undefined,
      ...(outcome === ANSWER && { nextCredentialType, nextCredentialSlot: nextSlot }),
    }),
  }),
  agree(commands.LearnStart, `operation:operationType timeout:learnTimeout userId ${PLACE}`),
  agree(commands.LearnReport, `status:learnStatus stepsLeft:stepsRemaining userId ${PLACE}`),
  agree(commands.AssociationSet, `userId:destinationUserId ${PLACE}`),
  agree(commands.AssociationReport, `status userId:destinationUserId ${PLACE}`),

  agree(commands.AllUsersChecksumReport, 'checksum'),
  agree(commands.UserChecksumGet, 'userId'),
  agree(commands.UserChecksumReport, 'userId checksum'),
  agree(commands.ChecksumGet, 'credentialType'),
  agree(commands.ChecksumReport, 'credentialType checksum'),
  agree(commands.AdminCodeSet, '', pin),
  agree(commands.AdminCodeReport, 'result:operationResult', pin),

  agree(commands.KeyLockerSet, `operation:operationType ${ENTRY}`, dataAs('entryData')),
  agree(commands.KeyLockerGet, ENTRY),
  agree(commands.KeyLockerReport, `occupied ${ENTRY}`),
];
