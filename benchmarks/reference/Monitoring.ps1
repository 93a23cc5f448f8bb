# The monitor on real servers with labelled incidents, as the reference data's own judge.py scores it.
Assert-Available Python, Data

# The promise, which holds for each set and each budget.
$budgets = 3, 1, 10
$mostRowsFlagged = 0.015

# The limits that the manual states for the held-out servers on their own.
$mostRowsFlaggedIfHeldOut = 0.03
$leastRateKeptIfHeldOut = 1.5

# What the default budget must give over the four sets.
$leastCaught = 0.70
$leastPrecision = 0.47
$leastNamedRight = 0.90

# The best average precision of scikit-learn's isolation forest, PCA residual and Mahalanobis distance.
$bestPeer = @{ 'asd' = 0.32; 'smd' = 0.52; 'services-a' = 0.23; 'services-b' = 0.24 }

# These servers were kept out of the search for the rules' numbers.
$heldOut = 'asd-3', 'asd-9', 'smd-2-1', 'services-a5', 'services-a20', 'services-b10', 'services-b25'

$folder = "$DataPath/monitoring"
$servers = (Get-Reference monitoring/data/servers.json).PSObject.Properties.Name

function Write-Verdict([string] $Server, [double] $Budget) {
    $monitor = New-SlpgMonitor "$folder/data/$Server.train.csv.gz" -IncidentsPerWeek $Budget
    $rows = Watch-SlpgData "$folder/data/$Server.test.csv.gz" -Monitor $monitor -PerRow -WarningAction Ignore
    $lines = foreach ($row in $rows) {
        "$($row.Score),$($row.IsAlarm),$($row.TopContributors -join ' ')"
    }
    [System.IO.File]::WriteAllLines("$Scratch/$Server.csv", [string[]] (@('Score,IsAlarm,TopContributors') + $lines))
}

function Get-Mean([double[]] $Values) {
    ($Values | Measure-Object -Average).Average
}

function Format-Share([object] $Share, [string] $Format = '0%') {
    $null -eq $Share ? '' : $Share.ToString($Format)
}

function New-SetRow([string] $Servers, [double] $Budget, [object] $Set, [string] $Passed) {
    [pscustomobject]@{
        'Servers'             = $Servers
        'Budget'              = $Budget
        'Set'                 = $Set.set
        'Caught'              = Format-Share $Set.caught
        'False a week'        = '{0:0.00}' -f $Set.falsePerWeek
        'Normal rows flagged' = Format-Share $Set.normalRowsFlagged '0.00%'
        'Average precision'   = '{0:0.000}' -f $Set.averagePrecision
        'First name right'    = Format-Share $Set.firstNameRight
        'Passed'              = $Passed
    }
}

foreach ($budget in $budgets) {
    $servers | ForEach-Object { Write-Verdict $_ $budget }
    $judged = Invoke-Python monitoring.py (@($folder, $Scratch) + $heldOut)
    $isDefault = $budget -eq $budgets[0]
    foreach ($set in $judged.all) {
        $conditions = [ordered]@{
            'budget'       = $set.falsePerWeek -le $budget
            'rows flagged' = $budget -gt $budgets[0] -or $set.normalRowsFlagged -le $mostRowsFlagged
            'peers'        = $set.averagePrecision -gt $bestPeer[$set.set]
        }
        New-SetRow 'all' $budget $set (Confirm-Case "$($set.set) at $budget a week" $conditions)
    }
    foreach ($set in $judged.heldOut) {
        $conditions = [ordered]@{
            'budget'       = $set.falsePerWeek -le [Math]::Max($budget, $leastRateKeptIfHeldOut)
            'rows flagged' = $budget -gt $budgets[0] -or $set.normalRowsFlagged -le $mostRowsFlaggedIfHeldOut
        }
        New-SetRow 'held out' $budget $set (Confirm-Case "$($set.set), held out, at $budget a week" $conditions)
    }
    if ($isDefault) {
        $atDefault = $judged
        $judged.tuned | ForEach-Object { New-SetRow 'tuned on' $budget $_ }
    }
}

$caught = Get-Mean $atDefault.all.caught
$precision = Get-Mean $atDefault.all.averagePrecision
$conditions = [ordered]@{
    'caught'     = $caught -ge $leastCaught
    'precision'  = $precision -ge $leastPrecision
    'first name' = $atDefault.firstNameRight -ge $leastNamedRight
}
[pscustomobject]@{
    'Over the sets'     = 'all servers, at the default budget'
    'Caught'            = Format-Share $caught '0.0%'
    'Average precision' = '{0:0.000}' -f $precision
    'First name right'  = Format-Share $atDefault.firstNameRight '0.0%'
    'Passed'            = Confirm-Case 'The monitor over the sets' $conditions
}
