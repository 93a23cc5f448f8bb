BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    . "$Root/build/Install.ps1"
    $version = (Get-Module SlpgPS).Version
    $useInstalled = Join-Path $Root 'tests' 'Use-InstalledModule.ps1'
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'The package' {
    BeforeAll { New-Package "$TestDrive/repository" 6>$null }

    It 'installs from a local repository, and works outside the checkout' {
        # Linux and macOS can be given a home of their own. Windows cannot, so there it is saved instead of installed.
        $repository = "SlpgTest$PID"
        $modules = (New-Item -ItemType Directory "$TestDrive/saved").FullName
        $install = $IsWindows ? "Save-PSResource -Path '$modules'" : 'Install-PSResource'
        $ownHome = @{
            HOME          = "$TestDrive/home"
            XDG_DATA_HOME = (New-Item -ItemType Directory "$TestDrive/home/.local/share").FullName
            PSModulePath  = $modules
        }

        $base = Use-Environment $ownHome {
            Invoke-Fresh "
                Register-PSResourceRepository $repository -Uri '$TestDrive/repository' -Trusted
                try {
                    $install -Name SlpgPS -Repository $repository
                } finally {
                    Unregister-PSResourceRepository $repository
                }
                & '$useInstalled'"
        }
        $base | Should -BeLike "$TestDrive*"
        "$base/LICENSE", "$base/THIRD-PARTY-NOTICES.md" | Should -Exist
    }

    It 'holds the portable assemblies and no others' {
        $package = "$TestDrive/repository/SlpgPS.$version.nupkg"
        [System.IO.Compression.ZipFile]::ExtractToDirectory($package, "$TestDrive/zip")
        $packed = Get-ChildItem "$TestDrive/zip" -Recurse -Filter *.dll | Get-FileHash
        $portable = Get-ChildItem "$Root/src/SlpgPS/bin/Release/net8.0" -Filter *.dll | Get-FileHash
        $packed.Hash | Sort-Object | Should -Be ($portable.Hash | Sort-Object)
    }

    It 'credits every library that it ships' {
        $notices = Get-Content -Raw "$Root/THIRD-PARTY-NOTICES.md"
        foreach ($library in Get-ChildItem "$Root/module/bin/lib" -Exclude Slpg.*) {
            $notices | Should -BeLike "*$($library.BaseName)*"
        }
    }
}

Describe 'Installing from the clone' {
    BeforeEach {
        $modules = Join-Path $TestDrive ([guid]::NewGuid())
        $installed = Join-Path $modules 'SlpgPS' $version
        Install-LocalModule $modules 6>$null
    }

    It 'works outside the checkout' {
        Use-Environment @{ PSModulePath = $modules } { Invoke-Fresh "& '$useInstalled'" } | Should -Be $installed
    }

    It 'passes over native code for another architecture' {
        $other = New-Item -ItemType Directory "$installed/module/bin/other/linux-s390x-net8.0/lib"
        Set-Content "$other/Slpg.Core.dll" 'not for this machine'
        Remove-Item "$installed/module/bin/precompiled" -Recurse -ErrorAction Ignore
        Rename-Item "$installed/module/bin/other" precompiled

        $location = Invoke-Fresh "Import-Module '$installed/SlpgPS.psd1'; [Slpg.Model].Assembly.Location"
        $location | Should -Be (Join-Path $installed 'module' 'bin' 'lib' 'Slpg.Core.dll')
    }

    It 'replaces an earlier copy whole' {
        Set-Content "$installed/stale.txt" 'old'
        Install-LocalModule $modules 6>$null

        "$installed/stale.txt" | Should -Not -Exist
        (Get-ChildItem "$modules/SlpgPS" -Force).Name | Should -Be $version
    }

    It 'leaves the earlier copy whole if <Name> fails' -ForEach @(
        @{ Name = 'copying'; Step = 'Copy-Module'; When = { $true } }
        @{ Name = 'moving the old copy away'; Step = 'Move-Folder'; When = { $To -like '*.old' } }
        @{ Name = 'moving the new copy in'; Step = 'Move-Folder'; When = { $From -like '*.new' } }
    ) {
        Set-Content "$installed/earlier.txt" 'old'
        $before = Get-ChildItem $modules -Recurse -Force -Name
        Mock Move-Folder { [System.IO.Directory]::Move($From, $To) }
        Mock $Step { throw 'The file is in use.' } -ParameterFilter $When

        { Install-LocalModule $modules } | Should -Throw '*in use*'
        Get-ChildItem $modules -Recurse -Force -Name | Should -Be $before
    }
}
