<#
.SYNOPSIS
Builds, tests, measures, packages or installs SlpgPS. It needs only the .NET SDK.

.PARAMETER Task
Build          Compiles the module, so that Import-Module ./SlpgPS.psd1 works. Every task but Lint starts with it.
Example        Runs a first analysis of the wine data.
Test           Runs the linter and the library tests, and the Pester tests on this PowerShell and on 7.4.
Lint           Runs the linter alone.
RecordSurface  Adds new commands and parameters to tests/surface/unreleased.txt.
Benchmark      Measures against other tools. See docs/performance.md for what it needs.
Reference      Checks the results on the reference data in -DataPath.
Remoting       Runs the merge example over SSH on this machine. It needs OpenSSH's server.
Prometheus     Has Prometheus scrape the textfile example on this machine. It needs Prometheus and its node exporter.
Arm            Runs the kernels' tests and a fit on emulated Arm64. It needs Linux and qemu.
Windows        Runs the Pester tests and the scheduled example on PowerShell for Windows. It needs Linux and Wine 10.
CloneInstall   Installs from a git URL, and runs the monitor from there on this PowerShell and on 7.4.
Package        Writes a package for Install-PSResource to artifacts/repository.
Install        Installs the module for the current user.

.PARAMETER DataPath
For Benchmark and Reference, the folder with the larger data: data/, reference/, inputs/ and kohn-sham/.

.PARAMETER Only
For Benchmark and Reference, the sections to run. For Windows, the test files.

.PARAMETER Destination
For Install, the modules folder, if it is not the current user's.
#>
param(
    [ValidateSet(
        'Build', 'Example', 'Test', 'Lint', 'RecordSurface', 'Benchmark', 'Reference', 'Remoting',
        'Prometheus', 'Arm', 'Windows', 'CloneInstall', 'Package', 'Install'
    )]
    [string] $Task = 'Build',
    [string] $DataPath,
    [string[]] $Only = @(),
    [string] $Destination
)
$ErrorActionPreference = 'Stop'
foreach ($part in 'Common', 'Compile', 'Install', 'Hosts', 'Lint', 'Checks') {
    . "$PSScriptRoot/build/$part.ps1"
}

$selection = @()
if ($DataPath) {
    $selection += '-DataPath', (Convert-Path $DataPath)
}
if ($Only) {
    $selection += '-Only', ($Only -join ',')
}

if ($Task -ne 'Lint') {
    Build-Module
}

# Whatever imports the module runs in a process of its own, because a loaded assembly cannot be replaced.
switch ($Task) {
    'Example' { Invoke-Script 'examples/First-Analysis.ps1' '-OutputPath', "$Root/artifacts/example" }
    'Test' { exit (Write-Tally (Invoke-AllChecks)) }
    'Lint' { exit (Write-Tally (Invoke-LintChecks)) }
    'RecordSurface' { Invoke-Script 'build/Update-Surface.ps1' }
    'Benchmark' { Invoke-Script 'benchmarks/Measure-Performance.ps1' $selection }
    'Reference' { Invoke-Script 'benchmarks/Test-Reference.ps1' $selection }
    'Remoting' { Invoke-Script 'tests/Test-Remoting.ps1' }
    'Prometheus' { Invoke-Script 'tests/Test-Prometheus.ps1' }
    'Arm' { Invoke-Script 'tests/Test-Arm.ps1' }
    'Windows' { Invoke-Script 'tests/Test-Windows.ps1' $selection }
    'CloneInstall' { Invoke-Script 'tests/Test-CloneInstall.ps1' }
    'Package' { New-Package "$Root/artifacts/repository" }
    'Install' { Install-LocalModule $Destination }
}
