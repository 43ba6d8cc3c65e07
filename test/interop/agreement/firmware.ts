import { firmwareUpdate } from '../../../src/lib/zwave/command-classes/firmware-update';
import { agree } from './agreement';

const update = firmwareUpdate.commands;
const IMAGE = 'manufacturerId firmwareId target:firmwareTarget hardwareVersion';

export const firmware = [
  agree(
    update.MetaDataReport,
    'manufacturerId firmwareId checksum upgradable:firmwareUpgradable maxFragmentSize moreFirmwareIds:additionalFirmwareIDs ' +
      'hardwareVersion keepsWorking:continuesToFunction activation:supportsActivation resume:supportsResuming ' +
      'nonSecure:supportsNonSecureTransfer',
  ),
  agree(update.RequestGet, `${IMAGE} checksum fragmentSize activation resume nonSecure:nonSecureTransfer`),
  agree(update.RequestReport, 'status resume nonSecure:nonSecureTransfer'),
  agree(update.Get, 'count:numReports number:reportNumber'),
  agree(update.Report, 'last:isLast number:reportNumber', {
    except: {
      'We accept a fragment without room for its checksum, as version 1 sends it.': ({ data }) => data.length < 2,
    },
  }),
  agree(update.StatusReport, 'status waitSeconds:waitTime'),
  agree(update.ActivationSet, `${IMAGE} checksum`),
  agree(update.ActivationReport, `${IMAGE} checksum status:activationStatus`),
  agree(update.PrepareGet, `${IMAGE} fragmentSize`),
  agree(update.PrepareReport, 'status checksum'),
];
