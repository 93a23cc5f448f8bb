# Dot-sourced by every test file: imports the built module, and moves to an empty folder.

. "$PSScriptRoot/../../build/Common.ps1"
$Manifest = Join-Path $Root 'SlpgPS.psd1'
$Wine = Join-Path $Root 'examples' 'data' 'wine.csv'
$Water = Join-Path $Root 'examples' 'data' 'water.xyz'
$Samples = Join-Path $Root 'tests' 'samples'
Import-Module $Manifest
Set-Location $TestDrive

# The distance between two numbers, lists or matrices.
function Get-Distance([object] $Left, [object] $Right) {
    ((New-SlpgMatrix $Left) - (New-SlpgMatrix $Right)).Norm()
}

# Runs a script in a new PowerShell, and returns what it prints.
function Invoke-Fresh([string] $Script) {
    $file = Join-Path $TestDrive "$([guid]::NewGuid()).ps1"
    Set-Content $file @(
        '$ErrorActionPreference = "Stop"'
        '$ProgressPreference = "Ignore"'
        "Set-Location '$TestDrive'"
        $Script
    )
    Invoke-PowerShell '-File', $file
}

# A runspace of its own, with the module imported, that is ready to run a script.
function New-Shell([string] $Script) {
    [powershell]::Create().AddScript("Import-Module '$Manifest'; $Script")
}

function Use-Culture([string] $Name, [scriptblock] $Script) {
    $before = [cultureinfo]::CurrentCulture
    try {
        [cultureinfo]::CurrentCulture = $Name
        & $Script
    } finally {
        [cultureinfo]::CurrentCulture = $before
    }
}

# An object as a job or remoting would deliver it.
function Copy-AsRemote([object] $Value) {
    $serializer = [System.Management.Automation.PSSerializer]
    $serializer::Deserialize($serializer::Serialize($Value))
}

# The warnings that a script block gives, as text.
function Get-Warning([scriptblock] $Script) {
    $records = & $Script 3>&1 | Where-Object { $_ -is [System.Management.Automation.WarningRecord] }
    $records.Message
}
