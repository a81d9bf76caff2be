@echo off
rem Runs Huber OT from an unpacked archive.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Java refuses to start with two collectors.
set "COLLECTOR=-XX:+UseSerialGC"
set JAVA_ 2>nul | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC" >nul && set "COLLECTOR="
rem Java does not say where a bad option came from. An agent is not tried out, since it would run twice.
if not defined JAVA_OPTS goto run
set JAVA_OPTS | findstr /c:"-agent" /c:"-javaagent" /c:"-Xrun" >nul && goto run
"%JAVA%" %JAVA_OPTS% -version >nul 2>&1 && goto run
"%JAVA%" -version >nul 2>&1 && echo huberot: Java cannot start with JAVA_OPTS; correct or unset it 1>&2
:run
"%JAVA%" "@%~dp0jvm.options" %COLLECTOR% %JAVA_OPTS% -cp "%~dp0..\lib\*" org.huberot.cli.Main %*
exit /b %ERRORLEVEL%
