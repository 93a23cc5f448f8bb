<#
.SYNOPSIS
Runs the Pester tests against the built module, with Pester from NuGet.

.PARAMETER ResultPath
A JSON file for the numbers of tests that passed and failed.

.PARAMETER Path
The test files or folders. By default, all.
#>
param(
    [string] $ResultPath,
    [string[]] $Path = @("$PSScriptRoot/Module", "$PSScriptRoot/../examples/Pipeline.Tests.ps1")
)
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'Ignore'

# The library tests' project names Pester's version, and restoring that project fetches it.
function Import-Pester {
    $project = "$PSScriptRoot/Slpg.Tests/Slpg.Tests.csproj"
    $download = Select-Xml -LiteralPath $project -XPath "//PackageDownload[@Include='Pester']"
    $manifest = Join-Path 'pester' $download.Node.Version.Trim('[', ']') 'tools' 'Pester.psd1'
    $packages = dotnet msbuild $project -getProperty:NuGetPackageRoot
    if (-not $packages -or -not (Test-Path -LiteralPath (Join-Path $packages $manifest))) {
        $null = dotnet restore $project
        $packages = dotnet msbuild $project -getProperty:NuGetPackageRoot
    }
    Import-Module (Join-Path $packages $manifest)
}

Import-Pester

$result = Invoke-Pester -Path $Path -PassThru
$failed = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
if ($ResultPath) {
    $counts = @{ Passed = $result.PassedCount; Failed = $failed }
    $null = New-Item -Force $ResultPath -Value ($counts | ConvertTo-Json)
}
exit ($failed -gt 0 ? 1 : 0)
