<#
.SYNOPSIS
Takes a staff survey from a database to named scales, and writes a report and a query that scores new answers.

.DESCRIPTION
The database has a table 'answers' like data/made-up-survey.csv, and a table 'teams' like data/made-up-teams.sql.
Some teams answered more readily than others, so each answer is weighted by the staff that it stands for.

.PARAMETER Connection
An open connection of any ADO.NET provider, such as [System.Data.Odbc.OdbcConnection].
#>
param(
    [Parameter(Mandatory)] [System.Data.Common.DbConnection] $Connection,
    [string] $OutputPath = 'survey-results'
)
$ErrorActionPreference = 'Stop'
if (-not (Get-Module SlpgPS)) {
    Import-Module "$PSScriptRoot/../SlpgPS.psd1"
}

$command = $Connection.CreateCommand()
$command.CommandText = @'
SELECT answers.*, 1.0 * teams.staff / COUNT(*) OVER (PARTITION BY answers.team) AS weight
FROM answers JOIN teams ON teams.team = answers.team
'@
$answers = [System.Data.DataTable]::new()
$answers.Load($command.ExecuteReader())

$reading = @{
    Property    = 'manager_*', 'feedback_helps', 'workload_is_fine', 'can_switch_off', 'deadlines_*', 'tools_work'
    AnswerScale = 'Strongly disagree', 'Disagree', 'Neutral', 'Agree', 'Strongly agree'
    Label       = 'respondent'
    Weight      = 'weight'
    Missing     = 'Fit'
}
$model = $answers | Invoke-SparsePca @reading -Standardize -Components 2 -NonZero 3

# Each scale is named for a question that it holds, since the order of two equally strong ones can change.
$scaleOf = $model | Get-SlpgLoading | Group-Object Variable -AsHashTable
$model = $model | Edit-SlpgModel -ComponentName @{
    $scaleOf.manager_listens.Component  = 'Management'
    $scaleOf.workload_is_fine.Component = 'Workload'
}

$OutputPath = (New-Item -ItemType Directory -Force $OutputPath).FullName
$model | Export-SlpgReport "$OutputPath/survey.html" -Data $answers -ColorBy team -Title 'Staff survey'
$model | Export-SlpgModel "$OutputPath/scales.sql" -TableName answers
$model
