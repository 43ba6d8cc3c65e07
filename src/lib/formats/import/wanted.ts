/** What is worth opening in an archive or a folder, by its path. A file that is given by itself is always opened. */

const any = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'), 'i');

const PASSED_OVER = any(
  // Folders, and the shadow files that macOS adds.
  /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/,
  // Bulk that no importer reads.
  /\.(class|[jk]ar|py[cio]?|m?js|map|css|html?|so|woff2?|ttf|pdf|png|jpe?g|gif|svg|webp|ico|mp[34]|wav|mkv)$/,
  /\.(rrd|db|db-wal|db-shm|sqlite3?|mapdb(\.\w)?)$/,
  /(^|\/)(\.git|node_modules|custom_components|site-packages|deps|www|tts|blueprints|esphome|zigbee[^/]*)\//,
  /(^|\/)(cache\/org\.eclipse\.osgi|tmp\/(mvn|kar))\//,
  // The older copies that openHAB and Z-Wave JS keep beside their files.
  /(^|\/)(\.config-db|jsondb\/backup|backups\/(store|nvm))\/|\.jsonl\.(bak|dump|lock)/,
);

const LOG = /\.log(\.[\d-]+)?(\.gz|\.zip)?$|(^|\/)OZW_Log\.txt$/i;
const INNER_TAR = /^(\.\/)?[^/]+\.tar(\.gz)?$/i;
const OF_Z_WAVE = /homeassistant|z-?wave|ozw|openhab/i;

export const isPassedOver = (path: string): boolean => PASSED_OVER.test(path);
export const isLogName = (path: string): boolean => LOG.test(path);

/** Home Assistant's backup is a tar that holds a tar for each add-on and folder, some of them gigabytes of film. */
export const isPartOfBackup = (path: string): boolean => INNER_TAR.test(path);
export const isUnrelatedPart = (path: string): boolean => isPartOfBackup(path) && !OF_Z_WAVE.test(path);
