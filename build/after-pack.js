import { FuseV1Options, FuseVersion } from '@electron/fuses';

const FIRST_WITH_FILE_FUSE = 29;

/** Naming a fuse that the binary lacks is an error, so this one cannot stand with the others in electron-builder.yml. */
export async function afterPack(context) {
  if (parseInt(context.packager.info.framework.version) < FIRST_WITH_FILE_FUSE) return;
  await context.packager.addElectronFuses(context, {
    version: FuseVersion.V1,
    [FuseV1Options.GrantFileProtocolExtraPrivileges]: false,
  });
}
