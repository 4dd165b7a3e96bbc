#!/bin/bash
# Installs code-server, a real VS Code that a browser can drive, into the folder given. Does nothing if it is there.
set -euo pipefail
folder=$1
version=4.100.3
[ -e "$folder/installed-$version" ] && exit

mkdir -p "$folder"
cd "$folder"
echo '{ "private": true }' >package.json
# Native modules are built against the headers of this Node, so that nothing is fetched but packages.
npm_config_nodedir=$(dirname "$(dirname "$(readlink -f "$(command -v node)")")")
export npm_config_nodedir npm_config_build_from_source=true npm_config_audit=false npm_config_fund=false
npm install --ignore-scripts "code-server@$version"
npm rebuild argon2

cd node_modules/code-server/lib/vscode
npm install --omit=dev --ignore-scripts
npm rebuild @vscode/spdlog native-watchdog
ln -sfn node_modules node_modules.asar
mkdir -p node_modules/@vscode/ripgrep/bin
ln -sf "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
(cd extensions && npm install --omit=dev --ignore-scripts)
touch "$folder/installed-$version"
