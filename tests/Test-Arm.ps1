<#
.SYNOPSIS
Runs the kernels' tests and a fit on Arm64, emulated by qemu.

.DESCRIPTION
The fit imports the module as it was built for this machine, so it also shows that native code for another
architecture is passed over.

.PARAMETER LibraryRoot
The folder whose lib holds the C and C++ libraries for Arm64.
#>
param([string] $LibraryRoot = '/usr/aarch64-linux-gnu')
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/../build/Common.ps1"
. "$PSScriptRoot/../build/Hosts.ps1"

$hasQemu = Get-Command qemu-aarch64 -ErrorAction Ignore
if (-not $hasQemu -or -not (Test-Path "$LibraryRoot/lib/libstdc++.so.6")) {
    throw 'This task needs Linux, qemu and the Arm64 libraries. On Debian or Ubuntu: ' +
        'apt-get install qemu-user libc6-arm64-cross libstdc++6-arm64-cross'
}

# Vectors of another width add in another order, so the last digits may differ.
$mostDifference = 1e-10

$qemu = 'qemu-aarch64', '-L', $LibraryRoot
$emulation = @{
    # The Arm64 libraries do not include ICU.
    DOTNET_SYSTEM_GLOBALIZATION_INVARIANT = '1'

    # qemu does not notice code that is written through one mapping and run through another.
    DOTNET_EnableWriteXorExecute          = '0'
}

function Test-Kernel {
    $folder = "$Root/artifacts/arm-tests"
    Invoke-MSBuild 'publish' 'build/TestRunner' '--runtime', 'linux-arm64', '--output', $folder
    $classes = 'Kernel', 'SingleKernel', 'SelectionKernel', 'Factorization', 'Fourier', 'Worker'
    foreach ($class in $classes -replace '$', 'Tests') {
        $command = $qemu + "$folder/TestRunner" + '-nologo' + '-class' + "Slpg.Tests.$class"
        Use-Environment $emulation { Invoke-Native $command } | Tee-Object -Variable log
        if (-not ($log -match 'Total: [1-9]')) {
            throw "No test of $class ran."
        }
    }
}

function Get-Fit([string[]] $Shell) {
    $script = @'
$ErrorActionPreference = 'Stop'
Import-Module ./SlpgPS.psd1
$model = Invoke-SparsePca examples/data/wdbc.csv -Standardize -Components 3 -NonZero 5 -Tolerance 1e-12
$architecture = [System.Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture
@{ Architecture = $architecture.ToString(); Loadings = $model.Loadings } | ConvertTo-Json -Compress
'@
    Invoke-PowerShell '-WorkingDirectory', $Root, '-Command', $script -Shell $Shell | ConvertFrom-Json
}

function Test-Fit {
    $armShell = $qemu + (Get-OldestHost 'linux-arm64')
    $emulated = Use-Environment $emulation { Get-Fit $armShell }
    $native = Get-Fit $PowerShellCommand

    Import-Module "$Root/SlpgPS.psd1"
    $difference = ((New-SlpgMatrix $emulated.Loadings) - (New-SlpgMatrix $native.Loadings)).Norm()
    'The loadings on {0} are {1:0e+0} from those on {2}.' -f $emulated.Architecture, $difference, $native.Architecture
    if ($emulated.Architecture -ne 'Arm64' -or $difference -gt $mostDifference) {
        throw "The fit must run on Arm64, and come within $mostDifference."
    }
}

Test-Kernel
Test-Fit
