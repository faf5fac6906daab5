;;; org-repeat-by-cron-program.el --- Find the server program  -*- lexical-binding: t; -*-

;;; Commentary:

;; Where org-cron-bridge and its sources are, in each kind of install.

;;; Code:

(require 'org-repeat-by-cron-options)

(defconst org-repeat-by-cron--version "2.1.0"
  "The version of this package, and of the program built from its sources.")

(defconst org-repeat-by-cron--home
  (file-name-directory
   ;; Some package managers link the sources into a folder of their own.
   (file-truename
    (concat (file-name-sans-extension (or load-file-name buffer-file-name)) ".el")))
  "The folder that holds the package's Lisp files.")

(defun org-repeat-by-cron--locate-program (name folders)
  "Return the executable file NAME from the first of FOLDERS that has it."
  (locate-file name folders exec-suffixes #'file-executable-p))

(defun org-repeat-by-cron--own-program ()
  "Return the program that came with the package or was built beside it."
  (org-repeat-by-cron--locate-program
   "org-cron-bridge"
   (mapcar (lambda (folder) (expand-file-name folder org-repeat-by-cron--home))
           '("." "bin" "../bin"))))

(defun org-repeat-by-cron--find-program ()
  "Return the file name of the program to run, or nil."
  (let ((chosen org-repeat-by-cron-program))
    (cond ((not chosen)
           (or (org-repeat-by-cron--own-program)
               (org-repeat-by-cron--locate-program
                "org-cron-bridge"
                (append exec-path
                        (list (expand-file-name
                               ".dotnet/tools" (or (getenv "USERPROFILE") "~")))))))
          ((file-name-directory chosen)
           (org-repeat-by-cron--locate-program (expand-file-name chosen) '("/")))
          (t (org-repeat-by-cron--locate-program chosen exec-path)))))

(defun org-repeat-by-cron--source-folder ()
  "Return the checkout that the package is part of, or nil."
  (let ((folder (expand-file-name "../" org-repeat-by-cron--home)))
    (and (file-exists-p (expand-file-name "OrgCronBridge.sln" folder)) folder)))

(defun org-repeat-by-cron--install-advice ()
  "Return the way to get a program that suits this package."
  (cond (org-repeat-by-cron-program "correct or unset org-repeat-by-cron-program")
        ((org-repeat-by-cron--source-folder) "run M-x org-repeat-by-cron-install-server")
        (t "install the package or the .NET tool org-cron-bridge again")))

(provide 'org-repeat-by-cron-program)
;;; org-repeat-by-cron-program.el ends here
