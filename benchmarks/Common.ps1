# What the benchmark and the reference check share: the module, a scratch folder, and the programs that they call.

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'Ignore'
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
. "$PSScriptRoot/../build/Common.ps1"
. "$PSScriptRoot/Sections.ps1"
Import-Module "$Root/SlpgPS.psd1"

$Scratch = [System.IO.Directory]::CreateTempSubdirectory('slpg-benchmark').FullName

# Each program is found or built when a section first needs it.
$Programs = @{}

# These would hold OpenBLAS to an older processor's kernels.
$env:OPENBLAS_CORETYPE = $null
$env:OPENBLAS_L2_SIZE = $null

# The first Python that has the peers' libraries, or nothing.
function Find-Python {
    if ($Programs.Python) {
        return $Programs.Python
    }
    foreach ($candidate in Get-Command /usr/bin/python3, python3, python -CommandType Application -ErrorAction Ignore) {
        & $candidate -c 'import numpy, pandas, sklearn' 2>$null
        if ($LASTEXITCODE -eq 0) {
            $Programs.Python = $candidate.Source
            return $Programs.Python
        }
    }
}

# Runs a script that prints JSON. A bare file name means one in python/.
function Invoke-Python([string] $Script, [string[]] $Arguments = @()) {
    $path = (Split-Path $Script) ? $Script : "$PSScriptRoot/python/$Script"
    Invoke-Native (@((Find-Python), '-B', $path) + $Arguments) | ConvertFrom-Json
}

function Get-MeasurementProgram {
    if (-not $Programs.Measurements) {
        $project = "$PSScriptRoot/Slpg.Benchmarks"
        $null = Invoke-Native 'dotnet', 'build', $project, '-c', 'Release', '-v', 'quiet', '--disable-build-servers'
        $Programs.Measurements = "$project/bin/Release/net10.0/Slpg.Benchmarks.dll"
    }
    $Programs.Measurements
}

# Runs the class of that name in Slpg.Benchmarks/Measurements, for what the cmdlets do not expose.
function Invoke-Measurement([string] $Name, [string[]] $Arguments = @()) {
    Invoke-Native (@('dotnet', (Get-MeasurementProgram), $Name) + $Arguments) | ConvertFrom-Json
}

# A JSON file of the reference data.
function Get-Reference([string] $RelativePath) {
    Get-Content -Raw -LiteralPath "$DataPath/$RelativePath" | ConvertFrom-Json
}
