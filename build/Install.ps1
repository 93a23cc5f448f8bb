# Packages and installs the built module. Common.ps1 must be loaded first.

# Lays the module out in an empty folder as it is installed.
function Copy-Module([string] $To) {
    foreach ($item in 'SlpgPS.psd1', 'LICENSE', 'THIRD-PARTY-NOTICES.md', 'README.md', 'module', 'en-US') {
        Copy-Item -LiteralPath "$Root/$item" -Destination $To -Recurse
    }

    # The examples in the help read this data.
    $examples = [System.IO.Directory]::CreateDirectory("$To/examples")
    Copy-Item -LiteralPath "$Root/examples/data" -Destination $examples -Recurse
}

function New-Package([string] $Repository) {
    if (-not (Get-Command Compress-PSResource -ErrorAction Ignore)) {
        throw 'Packaging needs Microsoft.PowerShell.PSResourceGet 1.1 or later. Update it, or use dotnet pwsh.'
    }

    $scratch = [System.IO.Directory]::CreateTempSubdirectory('slpg-package')
    try {
        $staged = $scratch.CreateSubdirectory('SlpgPS').FullName
        Copy-Module $staged

        # Native code suits one kind of machine, and a package is for all.
        Remove-Item -LiteralPath "$staged/module/bin/precompiled" -Recurse -Force -ErrorAction Ignore
        $null = New-Item -ItemType Directory -Force $Repository
        Get-ChildItem -LiteralPath $Repository -Filter SlpgPS.*.nupkg | Remove-Item
        Compress-PSResource -Path $staged -DestinationPath $Repository
    } finally {
        Remove-Item -LiteralPath $scratch -Recurse -Force -ErrorAction Ignore
    }
    Write-Host "Wrote $((Get-ChildItem -LiteralPath $Repository -Filter SlpgPS.*.nupkg).FullName)"
}

function Get-UserModuleFolder {
    if ($IsWindows) {
        return Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell' 'Modules'
    }

    $dataHome = $env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share"
    Join-Path $dataHome 'powershell' 'Modules'
}

function Install-LocalModule([string] $Modules) {
    if (-not $Modules) {
        $Modules = Get-UserModuleFolder
    }

    $version = (Import-PowerShellDataFile -LiteralPath "$Root/SlpgPS.psd1").ModuleVersion
    $target = Join-Path $Modules 'SlpgPS' $version
    Update-Folder $target { param([string] $Staged) Copy-Module $Staged }
    Write-Host "Installed SlpgPS in $target"
}
