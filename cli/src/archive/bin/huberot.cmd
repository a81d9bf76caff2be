@echo off
rem Runs Huber OT from an unpacked archive.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Java refuses to start with two collectors.
set "COLLECTOR=-XX:+UseSerialGC"
set JAVA_ 2>nul | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC" >nul && set "COLLECTOR="
"%JAVA%" "@%~dp0jvm.options" %COLLECTOR% %JAVA_OPTS% -cp "%~dp0..\lib\*" org.huberot.cli.Main %*
exit /b %ERRORLEVEL%
