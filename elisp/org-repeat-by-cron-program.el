;;; org-repeat-by-cron-program.el --- Find the program  -*- lexical-binding: t; -*-

;;; Commentary:

;; Where org-cron-bridge and its sources are, in each kind of install.

;;; Code:

(require 'seq)
(require 'subr-x)
(require 'org-repeat-by-cron-options)

(defconst org-repeat-by-cron--version "2.2.0"
  "The version of this package, and of the program built from its sources.")

(defconst org-repeat-by-cron--home
  (file-name-directory
   ;; Some package managers link the sources into a folder of their own.
   (file-truename
    (concat (file-name-sans-extension (or load-file-name buffer-file-name)) ".el")))
  "The folder that holds the package's Lisp files.")

(defun org-repeat-by-cron--locate-program (name folders)
  "Return the executable file NAME from the first of FOLDERS that has it.
Nil and relative FOLDERS are passed over.  They stand for the folder
of the Org file, where anybody may have put a file of that name."
  (when-let* ((absolute (seq-filter #'file-name-absolute-p (remq nil folders))))
    (locate-file name absolute exec-suffixes #'file-executable-p)))

(defun org-repeat-by-cron--below (variable folder)
  "Return FOLDER below the one in environment VARIABLE, or nil if that is unset."
  (when-let* ((parent (getenv variable)))
    (file-name-concat parent folder)))

(defun org-repeat-by-cron--source-folder ()
  "Return the checkout that the package comes from, or nil."
  (let ((default-directory org-repeat-by-cron--home))
    (seq-some (lambda (checkout)
                (when-let* ((found (file-expand-wildcards (concat checkout "OrgCronBridge.sln") t)))
                  (file-name-directory (car found))))
              ;; Without links, straight.el and elpaca copy the Lisp out of
              ;; their clone, into build/NAME or builds/NAME.
              (cons "../" (and (string-match-p "/build[^/]*/[^/]+/\\'" default-directory)
                               '("../../repos/*/" "../../sources/*/"))))))

(defun org-repeat-by-cron--own-program ()
  "Return the program that came with the package or was built beside it."
  (org-repeat-by-cron--locate-program
   "org-cron-bridge"
   (mapcar (lambda (folder) (expand-file-name folder org-repeat-by-cron--home))
           (list "." "bin" (concat (or (org-repeat-by-cron--source-folder) "../") "bin")))))

(defun org-repeat-by-cron--find-program ()
  "Return the file name of the program to run, or nil."
  (let ((chosen org-repeat-by-cron-program))
    (cond ((not chosen)
           (or (org-repeat-by-cron--own-program)
               (org-repeat-by-cron--locate-program
                "org-cron-bridge"
                (append exec-path
                        (list (or (org-repeat-by-cron--below "USERPROFILE" ".dotnet/tools")
                                  "~/.dotnet/tools"))))))
          ((file-name-directory chosen)
           (locate-file (expand-file-name chosen) '("/") exec-suffixes #'file-executable-p))
          (t (org-repeat-by-cron--locate-program chosen exec-path)))))

(defun org-repeat-by-cron--install-advice ()
  "Return the way to get a program that suits this package."
  (cond (org-repeat-by-cron-program "correct or unset org-repeat-by-cron-program")
        ((org-repeat-by-cron--source-folder) "run M-x org-repeat-by-cron-install-server")
        (t "install the package file for this system with M-x package-install-file")))

(provide 'org-repeat-by-cron-program)
;;; org-repeat-by-cron-program.el ends here
