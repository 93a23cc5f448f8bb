# Makes objects of Get-Counter's real classes, with their real type data, on any system. The values are made up.

$CounterLibrary = 'Microsoft.PowerShell.Commands.Diagnostics.dll'
$CounterTypes = 'Modules/Microsoft.PowerShell.Diagnostics/GetEvent.types.ps1xml'

# The folder with Windows' files. The dotnet tool has them on every system, and so has the host that the build makes.
function Get-WindowsFolder {
    foreach ($folder in "$PSHOME/runtimes/win/lib/net8.0", $PSHOME, "$PSHOME/../win") {
        if ((Test-Path "$folder/$CounterLibrary") -and (Test-Path "$folder/$CounterTypes")) {
            return $folder
        }
    }

    . "$PSScriptRoot/../../build/Common.ps1"
    . "$PSScriptRoot/../../build/Hosts.ps1"
    "$(Split-Path (Get-OldestHost))/runtimes/win/lib/net8.0"
}

function Import-CounterClass {
    $folder = Get-WindowsFolder
    Update-TypeData "$folder/$CounterTypes"
    [System.Reflection.Assembly]::LoadFrom("$folder/$CounterLibrary")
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
