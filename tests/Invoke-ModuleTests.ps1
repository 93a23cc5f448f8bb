<#
.SYNOPSIS
Runs the Pester tests against the built module, with Pester from NuGet.

.PARAMETER ResultPath
A JSON file for the numbers of tests that passed and failed.

.PARAMETER Path
The test files or folders. By default, all.

.PARAMETER Pester
Pester's manifest, for a host that has no .NET SDK to fetch it with.
#>
param(
    [string] $ResultPath,
    [string] $Pester,
    [string[]] $Path = @("$PSScriptRoot/Module", "$PSScriptRoot/../examples/Pipeline.Tests.ps1")
)
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'Ignore'

if (-not $Pester) {
    . "$PSScriptRoot/../build/Common.ps1"
    . "$PSScriptRoot/../build/Hosts.ps1"
    $Pester = Get-PesterManifest
}
Import-Module $Pester

$result = Invoke-Pester -Path $Path -PassThru
$failed = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
if ($ResultPath) {
    $counts = @{ Passed = $result.PassedCount; Failed = $failed }
    $null = New-Item -Force $ResultPath -Value ($counts | ConvertTo-Json)
}
exit ($failed -gt 0 ? 1 : 0)
