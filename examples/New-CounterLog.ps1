<#
.SYNOPSIS
Writes a GENERATED log in Performance Monitor's format. No real server is behind it.

.DESCRIPTION
Three hidden loads (web traffic, a batch job and database work) drive 18 counters, and two more are constant.
With -Fault, the disk queue climbs in the last three rows while disk traffic does not, and a constant error counter
moves in the last.
#>
param(
    [Parameter(Mandatory)] [string] $Path,
    [int] $Rows = 2016,
    [datetime] $Start = '2026-03-02',
    [int] $Seed = 1,
    [switch] $Fault
)
$random = [System.Random]::new($Seed)

# A standard normal draw, by the Box-Muller transform.
function Get-Normal {
    $radius = [Math]::Sqrt(-2 * [Math]::Log(1 - $random.NextDouble()))
    $angle = 2 * [Math]::PI * $random.NextDouble()
    $radius * [Math]::Cos($angle)
}

# For each counter: the load that drives it, its usual level, and how far it swings.
$counters = [ordered]@{
    'Web Service(_Total)\Get Requests/sec'            = 0, 900, 150
    'Web Service(_Total)\Current Connections'         = 0, 400, 60
    'Network Interface(eth0)\Bytes Sent/sec'          = 0, 8e6, 1e6
    'Network Interface(eth0)\Packets/sec'             = 0, 12000, 1500
    'Processor(_Total)\% User Time'                   = 0, 40, 6
    'ASP.NET\Requests Current'                        = 0, 70, 10
    'LogicalDisk(D:)\Disk Reads/sec'                  = 1, 300, 50
    'LogicalDisk(D:)\Disk Writes/sec'                 = 1, 180, 30
    'LogicalDisk(D:)\Avg. Disk Queue Length'          = 1, 3, 0.4
    'Memory\Pages/sec'                                = 1, 120, 20
    'Memory\Available MBytes'                         = 1, 9000, -600
    'Processor(_Total)\% Privileged Time'             = 1, 12, 2
    'SQLServer:SQL Statistics\Batch Requests/sec'     = 2, 1500, 200
    'SQLServer:Databases(_Total)\Transactions/sec'    = 2, 700, 100
    'SQLServer:Databases(_Total)\Log Flushes/sec'     = 2, 250, 35
    'SQLServer:Locks(_Total)\Lock Requests/sec'       = 2, 50000, 7000
    'SQLServer:General Statistics\User Connections'   = 2, 150, 15
    'SQLServer:Buffer Manager\Page lookups/sec'       = 2, 90000, 12000
    'Network Interface(eth0)\Packets Received Errors' = 0, 0, 0
    'Memory\Commit Limit'                             = 0, 3.4e10, 0
}

function Format-Line([string[]] $Cells) { '"' + ($Cells -join '","') + '"' }

$lines = @(Format-Line (@('(PDH-CSV 4.0) (Generated data)(0)') + $counters.Keys.ForEach({ "\\GENERATED\$_" })))
$lines += foreach ($row in 1..$Rows) {
    $loads = (Get-Normal), (Get-Normal), (Get-Normal)
    $cells = foreach ($name in $counters.Keys) {
        $load, $level, $swing = $counters[$name]
        $value = $level + $swing * ($loads[$load] + 0.3 * (Get-Normal))
        if ($Fault -and $name -like '*Queue Length' -and $row -gt $Rows - 3) {
            $value += 2 * ($row - $Rows + 3)
        }
        if ($Fault -and $name -like '*Errors' -and $row -eq $Rows) {
            $value += 4
        }
        $value.ToString('0.###', [cultureinfo]::InvariantCulture)
    }
    $time = $Start.AddMinutes(5 * $row).ToString('MM/dd/yyyy HH:mm:ss.fff', [cultureinfo]::InvariantCulture)
    Format-Line (@($time) + $cells)
}
$lines | Set-Content -LiteralPath $Path
