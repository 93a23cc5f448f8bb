<#
.SYNOPSIS
Checks the module on the reference data, which is not part of the project.

.DESCRIPTION
Run it through build.ps1 Reference -DataPath <folder>. Each script in reference/ is a section, and -Only takes their
names. Sections.ps1 says how to write one. Called directly, it also takes -Filter, a wildcard for the cases of Proofs.
#>
param([string] $DataPath, [string] $Only, [string] $Filter = '*')
if (-not $DataPath) {
    throw 'Give the folder with the reference data as -DataPath.'
}
. "$PSScriptRoot/Common.ps1"
. "$PSScriptRoot/Checking.ps1"

Invoke-Sections -Folder "$PSScriptRoot/reference" -Only $Only -Report reference.md
if ($Failures.Count) {
    throw "Failed: $($Failures -join '; ')"
}
