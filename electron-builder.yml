appId: org.cellwright.app
copyright: Copyright © 2026 The Cellwright authors
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
# The deb and the Windows installer demand these. The domain is reserved for examples, and reaches nobody.
extraMetadata:
  author: { name: Cellwright, email: cellwright@example.org }
  homepage: https://example.org/cellwright
# SQLite comes prebuilt for every Electron that has Node-API 10.
npmRebuild: false
publish: null
directories:
  output: release
  buildResources: assets
icon: dist/icon.png
files:
  - dist/**
  - build/sqlite-compat/{index.cjs,*.node}
  - '!dist/{cli,cli-*,helper-worker,library}.*'
  - '!dist/code-cache'
  - '!node_modules/better-sqlite3/{deps,src}/**'
  - '!node_modules/{node-addon-api,node-api-headers}/**'
extraResources:
  - { from: LICENSE, to: LICENSE.txt }
  - { from: dist/THIRD-PARTY-LICENCES.txt, to: THIRD-PARTY-LICENCES.txt }
fileAssociations:
  - ext: cellwright
    name: Cellwright project
    description: Cellwright project
    mimeType: application/x-cellwright
    role: Editor
    rank: Owner

# The fuses that Electron 25 has too. The hook sets a newer one where it exists. docs/security.md explains them.
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
afterPack: build/after-pack.js

linux:
  target: [AppImage, deb, tar.gz]
  category: Science;Engineering
  synopsis: Radio network planner
  icon: assets/icon.svg
  syncDesktopName: true
deb:
  packageCategory: science
  # This replaces electron-builder's own list, which lacks the last four.
  depends:
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libxss1
    - libxtst6
    - xdg-utils
    - libatspi2.0-0
    - libuuid1
    - libsecret-1-0
    # Where the first name exists, the second may bring an imitation of ALSA.
    - libasound2t64 | libasound2
    - libgbm1
    # For the prebuilt SQLite.
    - libc6 (>= 2.34)
    - libstdc++6 (>= 11)
# The older AppImage tools start the application without its sandbox, and need libfuse2.
toolsets:
  appimage: 1.0.3

win:
  target: nsis
nsis:
  oneClick: false
  # electron-builder associates files only in an installation for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true

mac:
  target:
    - { target: dmg, arch: [arm64, x64] }
  minimumSystemVersion: '13.0'
  category: public.app-category.productivity
  # Setting the fuses breaks Electron's own signature, and Apple silicon runs nothing unsigned. So sign ad hoc.
  identity: '-'
  hardenedRuntime: false
