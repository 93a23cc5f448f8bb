# Makes objects of Get-Counter's real classes, with their real type data, on any system. The values are made up.

# Outside Windows, a PowerShell that is built from NuGet or is a dotnet tool still carries Windows' files.
function Import-CounterClass {
    $assembly = 'Microsoft.PowerShell.Commands.Diagnostics.dll'
    $types = 'Modules/Microsoft.PowerShell.Diagnostics/GetEvent.types.ps1xml'
    $folders = $PSHOME, "$PSHOME/../win", "$PSHOME/runtimes/win/lib/net8.0"
    $typeFile = $folders | ForEach-Object { "$_/$types" } | Where-Object { Test-Path $_ } | Select-Object -First 1
    $library = $folders | ForEach-Object { "$_/$assembly" } | Where-Object { Test-Path $_ } | Select-Object -First 1
    if (-not $library -or -not $typeFile) {
        throw "This PowerShell lacks Get-Counter's classes. Run the tests with dotnet pwsh."
    }

    Update-TypeData $typeFile
    [System.Reflection.Assembly]::LoadFrom($library)
}

# The constructors are not public.
function New-CounterObject([string] $Class) {
    $type = $CounterAssembly.GetType("Microsoft.PowerShell.Commands.GetCounter.$Class")
    [Activator]::CreateInstance($type, $true)
}

# Counter c in row r has the value 100 c + r + 0.5. The second counter is bad in $BadRow.
function Get-CounterSet([int] $Rows = 4, [int] $Counters = 2, [int] $BadRow) {
    $invalidData = 3221228474u
    foreach ($row in 1..$Rows) {
        $set = New-CounterObject PerformanceCounterSampleSet
        $set.Timestamp = ([datetime]'2026-01-13').AddSeconds($row)
        $set.CounterSamples = foreach ($counter in 1..$Counters) {
            $sample = New-CounterObject PerformanceCounterSample
            $sample.Path = "\\web01\process(svchost#$counter)\% processor time"
            $sample.InstanceName = 'svchost'
            $sample.CookedValue = 100 * $counter + $row + 0.5
            $sample.Timestamp = $set.Timestamp
            $sample.Status = $row -eq $BadRow -and $counter -eq 2 ? $invalidData : 0
            $sample
        }
        $set
    }
}

$CounterAssembly = Import-CounterClass
