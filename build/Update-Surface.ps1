<#
.SYNOPSIS
Records the commands and parameters that the built module has added since the last release. It refuses a break.
#>
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Surface.ps1"
Import-Module "$PSScriptRoot/../SlpgPS.psd1"

$current = Get-Surface (Get-Command -Module SlpgPS)
$released = Read-Surface $ReleasedSurface
$breaks = Find-Break $released $current
if ($breaks) {
    $breaks | Write-Host
    throw 'These changes would break scripts that were written for a release. Nothing was recorded.'
}

$added = @($current | Where-Object { $_ -notin $released })
$heading = 'Added since the last release. "build.ps1 RecordSurface" writes this. A release moves it to released.txt.'
Write-Surface $UnreleasedSurface $heading $added
"Recorded $($added.Count) additions in $(Convert-Path $UnreleasedSurface)"
