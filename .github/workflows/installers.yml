# Builds each platform's installers, installs them, and runs the sample study and a short training in the result.
# With the signing secrets set they are signed, and notarised for macOS; without them they are unsigned.
name: Installers

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    name: ${{ matrix.name }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: windows, os: windows-latest }
          - { name: macos-apple, os: macos-15 }
          - { name: macos-intel, os: macos-15-intel }
          - { name: linux, os: ubuntu-22.04 }
          - { name: linux-cuda, os: ubuntu-22.04, flags: --cuda }
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm run build

      - name: Build the installers
        env:
          CSC_LINK: ${{ (runner.os == 'macOS' && secrets.MAC_CERTIFICATE) || (runner.os == 'Windows' && secrets.WINDOWS_CERTIFICATE) || '' }}
          CSC_KEY_PASSWORD: ${{ (runner.os == 'macOS' && secrets.MAC_CERTIFICATE_PASSWORD) || (runner.os == 'Windows' && secrets.WINDOWS_CERTIFICATE_PASSWORD) || '' }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ secrets.APPLE_APP_SPECIFIC_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
          LIKENESS_MAINTAINER: ${{ vars.MAINTAINER }}
        run: |
          # A secret that is not set arrives as an empty value, which electron-builder would try to use.
          for name in CSC_LINK CSC_KEY_PASSWORD APPLE_ID APPLE_APP_SPECIFIC_PASSWORD APPLE_TEAM_ID LIKENESS_MAINTAINER; do
            [ -n "${!name}" ] || unset "$name"
          done
          npm run dist -- ${{ matrix.flags }}

      - name: Install on Windows
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = Join-Path $env:RUNNER_TEMP 'Likeness'
          Start-Process -Wait (Get-Item dist/Likeness-*.exe).FullName -ArgumentList '/S', "/D=$folder"
          "LIKENESS_PACKAGED=$folder\Likeness.exe" >> $env:GITHUB_ENV
      - name: Install on macOS
        if: runner.os == 'macOS'
        run: |
          hdiutil attach dist/*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          ditto "$RUNNER_TEMP/image/Likeness.app" "$RUNNER_TEMP/Likeness.app"
          echo "LIKENESS_PACKAGED=$RUNNER_TEMP/Likeness.app/Contents/MacOS/Likeness" >> "$GITHUB_ENV"
      - name: Install on Linux
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb ./dist/*.deb
          echo "LIKENESS_PACKAGED=/opt/Likeness/likeness-app" >> "$GITHUB_ENV"

      - name: Smoke test
        run: npm test -- journeys packaged
      - name: Smoke test of the AppImage
        if: runner.os == 'Linux'
        run: |
          cd "$RUNNER_TEMP" && "$GITHUB_WORKSPACE"/dist/*.AppImage --appimage-extract > /dev/null && cd "$GITHUB_WORKSPACE"
          LIKENESS_PACKAGED="$RUNNER_TEMP/squashfs-root/likeness-app" npm test -- journeys packaged

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: |
            dist/*.exe
            dist/*.dmg
            dist/*.AppImage
            dist/*.deb
          if-no-files-found: error
