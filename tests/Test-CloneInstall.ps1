<#
.SYNOPSIS
Clones the project, installs from the clone, deletes it, and then uses the module on this PowerShell and on 7.4.

.PARAMETER Url
What to clone. By default, the last commit of this checkout.
#>
param([string] $Url)
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/../build/Common.ps1"
. "$PSScriptRoot/../build/Hosts.ps1"
if (-not $Url) {
    $Url = [UriBuilder]::new('file', '', -1, $Root).Uri.AbsoluteUri
}

$scratch = [System.IO.Directory]::CreateTempSubdirectory('slpg-clone').FullName
$clone = Join-Path $scratch 'clone'
$modules = Join-Path $scratch 'modules'
try {
    Invoke-Native 'git', 'clone', '--quiet', '--depth', '1', $Url, $clone
    Invoke-PowerShell '-File', "$clone/build.ps1", 'Install', '-Destination', $modules
    Remove-Item -LiteralPath $clone -Recurse -Force

    foreach ($testHost in Get-TestHost) {
        $folder = New-Item -ItemType Directory (Join-Path $scratch $testHost.Name)
        $arguments = '-WorkingDirectory', $folder, '-File', "$PSScriptRoot/Use-InstalledModule.ps1"
        $base = Use-Environment @{ PSModulePath = $modules } { Invoke-PowerShell $arguments -Shell $testHost.Command }
        if ($base -notlike "$modules*") {
            throw "PowerShell $($testHost.Name) used the module in $base."
        }
        "The installed module works on PowerShell $($testHost.Name)."
    }
} finally {
    Remove-Item -LiteralPath $scratch -Recurse -Force
}
