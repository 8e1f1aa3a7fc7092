appId: org.cellwright.app
# SQLite comes prebuilt for every Electron that has Node-API 10.
npmRebuild: false
publish: null
directories:
  output: release
  buildResources: assets
files:
  - dist/**
  - build/sqlite-compat/**
  - '!node_modules/better-sqlite3/{deps,src}/**'
linux:
  category: Science
